import { call, scope } from '../call.js';
import { ExpressionError } from '../errors.js';
import { ask } from '../host.js';
import { allItems } from './input.js';
import { describeFiles, fetchItem, ownItem, ownList, receive } from './items.js';
import { parametersOf, rawParametersOf } from './parameters.js';

/**
 * @param {string} name
 * @returns {number}
 */
function countRuns(name) {
  const node = call.recall('node', name);
  if (node === null) {
    throw new ExpressionError(`The workflow has no node named "${name}". Check the spelling and the capitals.`);
  }
  return node.runs;
}

/** @param {string} name */
function requireRuns(name) {
  const runs = countRuns(name);
  if (runs === 0) {
    throw new ExpressionError(
      `Node "${name}" has not run, so it has no items. Connect it before this node, or test its isExecuted first.`);
  }
  return runs;
}

/** One output of one run of a node. */
class Output {
  /**
   * @param {string} name
   * @param {number} [output] By default the one that leads to the running node.
   * @param {number} [run] By default the last.
   */
  constructor(name, output, run = -1) {
    const runs = requireRuns(name);
    this.name = name;
    this.run = run === -1 ? runs - 1 : Number(run);
    this.output = Number(output ?? call.recall('connectedOutput', name) ?? 0);
    if (!Number.isInteger(this.run) || this.run < 0 || this.run >= runs) {
      throw new ExpressionError(`Node "${name}" has no run ${run}. It has run ${runs} time(s), counted from 0.`);
    }
    /** @type {number} */
    this.size = call.recall('outputSizes', name, this.run)[this.output];
    if (this.size === undefined) {
      throw new ExpressionError(`Node "${name}" has no output ${this.output}. Outputs are counted from 0.`);
    }
  }

  all() {
    const { name, run, output } = this;
    return ownList(call.once(`all ${run} ${output} ${name}`, () => ask('outputItems', name, run, output).map(receive)));
  }

  /** @param {number} index */
  at(index) {
    const { name, run, output } = this;
    const fetch = () => fetchItem('outputItem', name, run, output, index);
    const exists = Number.isInteger(index) && index >= 0 && index < this.size;
    return exists ? ownItem(call.once(`at ${run} ${output} ${index} ${name}`, fetch)) : undefined;
  }
}

/** What $('Name') gives. */
class NodeData {
  #name;

  /** @param {string} name */
  constructor(name) {
    countRuns(name);
    this.#name = name;
  }

  get isExecuted() {
    return countRuns(this.#name) > 0;
  }

  get item() {
    return this.pairedItem();
  }

  get params() {
    return rawParametersOf(this.#name);
  }

  get context() {
    return call.recall('context', this.#name);
  }

  pairedItem(itemIndex = scope.itemIndex) {
    return this.itemMatching(itemIndex);
  }

  /** @param {number} itemIndex */
  itemMatching(itemIndex) {
    const name = this.#name;
    const index = Number(itemIndex);
    requireRuns(name);
    if (!Number.isInteger(index) || index < 0 || index >= call.recall('run').inputSize) {
      throw new ExpressionError(`$('${name}').itemMatching() needs the position of an input item, not ${itemIndex}.`);
    }
    return ownItem(call.once(`linked ${index} ${name}`, () => fetchItem('linkedItem', name, index)));
  }

  /** @param {[output?: number, run?: number]} where */
  all(...where) {
    return new Output(this.#name, ...where).all();
  }

  /** @param {[output?: number, run?: number]} where */
  first(...where) {
    return new Output(this.#name, ...where).at(0);
  }

  /** @param {[output?: number, run?: number]} where */
  last(...where) {
    const output = new Output(this.#name, ...where);
    return output.at(output.size - 1);
  }
}

/**
 * What $node['Name'] gives. It pairs items by their position, not by their links.
 * @param {string} name
 * @param {number} itemIndex
 */
function nodeByPosition(name, itemIndex) {
  const runs = countRuns(name);
  const item = () => {
    const output = new Output(name);
    const found = output.at(itemIndex);
    if (found === undefined) {
      throw new ExpressionError(
        `$node["${name}"] wants item ${itemIndex}, but that node gave ${output.size} item(s). `
        + `Use $('${name}').item or $('${name}').first().`);
    }
    return found;
  };
  return {
    get json() {
      return item().json;
    },
    get data() {
      return item().json;
    },
    get binary() {
      return describeFiles(item());
    },
    get context() {
      return call.recall('context', name);
    },
    get parameter() {
      return parametersOf(name);
    },
    runIndex: runs - 1,
  };
}

/** @param {unknown} name */
const $ = (name) => new NodeData(String(name));

/**
 * @param {string} [name]
 * @param {number} [output]
 * @param {number} [run]
 */
const $items = (name, output = 0, run = -1) =>
  (name === undefined ? ownList(allItems()) : new Output(name, output, run).all());

export const nodeVariables = {
  $: () => $,
  $items: () => $items,
  $node() {
    const { itemIndex } = scope;
    return new Proxy({}, {
      get: (_, name) => (typeof name === 'string' ? nodeByPosition(name, itemIndex) : undefined),
    });
  },
};
