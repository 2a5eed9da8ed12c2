import { elementOf } from '../engine/block.js';
import type { Rules } from '../engine/rules.js';
import { Classifier } from '../engine/signature.js';
import { FRAME, type Scheme } from './scheme.js';

/** Describes elements by all that their matrices depend on, in their own frames. */
class ElementSignatures {
  readonly classifier = new Classifier();
  private readonly siteClass: Int32Array;
  private readonly sites = new Classifier();
  private frame = 0;

  constructor(private readonly scheme: Scheme) {
    this.siteClass = new Int32Array(scheme.basisClass.length).fill(-1);
  }

  add(element: number, firstOfGroup: number): void {
    const { classifier, scheme } = this;
    const { block } = scheme;
    const site = block.site[element];
    this.frame = FRAME.stride * site;
    if (this.siteClass[site] < 0) this.siteClass[site] = this.classifySite(element);
    classifier.addInteger(this.siteClass[site]);
    const firstLink = block.linkStart[element];
    for (let prism = block.prismStart[element]; prism < block.prismStart[element + 1]; prism++) {
      this.addPlanes(element, block.prismPlanes, prism);
      classifier.addInteger(
        2 * (block.linkBelow.indexOf(block.prismBelow[prism], firstLink) - firstLink) + block.prismIsLast[prism],
      );
    }
    for (let link = firstLink; link < block.linkStart[element + 1]; link++)
      this.addOther(element, block.linkBelow[link]);
    const firstFace = block.faceStart[element];
    for (let face = firstFace; face < block.faceStart[element + 1]; face++) {
      const other = block.faceOther[face];
      this.addPlanes(element, block.facePlanes, face);
      this.addRule(classifier, scheme.facetRules, block.faceSide[face] >> 1);
      classifier.addInteger(2 * (block.faceOther.indexOf(other, firstFace) - firstFace) + (block.faceSide[face] & 1));
      if (other >= 0) this.addOther(element, other);
      if (other >= 0 && scheme.simplices) classifier.addInteger(other - firstOfGroup);
    }
  }

  private classifySite(element: number): number {
    const { sites, frame } = this;
    const { block, frames, simplices, cellRules, basisClass, bases } = this.scheme;
    const n = bases.dimension;
    sites.addInteger(basisClass[block.site[element]]);
    for (let k = FRAME.radius; k < FRAME.stride; k++) sites.addScale(frames[frame + k]);
    for (let prism = block.prismStart[element]; prism < block.prismStart[element + 1]; prism++) {
      const cell = block.prismCell[prism];
      if (cellRules.classOf[cell] >= 0) this.addRule(sites, cellRules, cell);
      if (!simplices) continue;
      for (let corner = (n + 1) * cell; corner < (n + 1) * (cell + 1); corner++)
        this.addPlace(sites, simplices.vertices, n * simplices.cellVertices[corner]);
    }
    return sites.finish();
  }

  private addPlace(classifier: Classifier, coordinates: Float64Array, at: number): void {
    const { frames, bases } = this.scheme;
    for (let axis = 0; axis < bases.dimension; axis++)
      classifier.add((coordinates[at + axis] - frames[this.frame + axis]) / frames[this.frame + FRAME.radius]);
  }

  private addRule(classifier: Classifier, rules: Rules, item: number): void {
    classifier.addInteger(rules.classOf[item]);
    this.addPlace(classifier, rules.anchors, 3 * item);
  }

  private addTime(element: number, time: number): void {
    const { frames, block } = this.scheme;
    this.classifier.add(
      ((time - block.midTime[element]) * frames[this.frame + FRAME.speed]) / frames[this.frame + FRAME.radius],
    );
  }

  private addPlanes(element: number, planes: Float64Array, index: number): void {
    const { frames, bases } = this.scheme;
    for (let at = 8 * index; at < 8 * index + 8; at += 4) {
      this.addTime(element, planes[at]);
      for (let axis = 1; axis <= bases.dimension; axis++)
        this.classifier.add(planes[at + axis] * frames[this.frame + FRAME.speed]);
    }
  }

  private addOther(element: number, below: number): void {
    const { classifier } = this;
    const { frames, block, basisClass } = this.scheme;
    const site = block.site[elementOf(below)];
    classifier.addInteger(2 * basisClass[site] + Number(below < 0));
    this.addPlace(classifier, frames, FRAME.stride * site);
    this.addTime(element, block.midTime[elementOf(below)] - (below < 0 ? block.height : 0));
    for (let k = FRAME.radius; k <= FRAME.root; k++) classifier.addScale(frames[FRAME.stride * site + k]);
  }
}

/** Numbers groups of elements so that those with the same matrices get one number. Group i starts at `start[i]`. */
export function congruenceClasses(scheme: Scheme, start: Int32Array): Int32Array {
  const signatures = new ElementSignatures(scheme);
  return start.subarray(1).map((end, group) => {
    for (let element = start[group]; element < end; element++) signatures.add(element, start[group]);
    return signatures.classifier.finish();
  });
}
