// Each file imports its package only inside `load`, so that a run loads what it uses.
export { bemTrefftzDG } from './bem-trefftz-dg.js';
export { cavityWavelet } from './cavity-wavelet.js';
export { dat } from './dat.js';
export { diffusionFDM } from './diffusion-fdm.js';
export { helmholtzFDM } from './helmholtz-fdm.js';
export { mixedVEM } from './mixed-vem.js';
export { powellSabin } from './powell-sabin.js';
export { schrodingerDG } from './schrodinger-dg.js';
export { trefftzDG } from './trefftz-dg.js';
export { trefftzVEM } from './trefftz-vem.js';
export { waveDG } from './wave-dg.js';
export { wavelet } from './wavelet.js';
