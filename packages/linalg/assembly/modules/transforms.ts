export { oddPass, radix2Pass, radix3Pass, radix4Pass, radix5Pass } from '../transforms/butterflies';
export { combine, fold, pick } from '../transforms/maps';
