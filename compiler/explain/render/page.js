// Steps through the construction and follows typed words. Users' text is only ever textContent.
'use strict';

const data = JSON.parse(document.getElementById('data').textContent);
const byId = (id) => document.getElementById(id);
const columnCount = data.states[0].next.length;

// The diagrams

// Gives a class to the states of a diagram for which `test` holds, and takes it from the others.
function mark(diagram, className, test) {
  for (const node of document.querySelectorAll(`#${diagram}-diagram .node[data-state]`)) {
    node.classList.toggle(className, test(Number(node.dataset.state)));
  }
}

// Colours a DFA state in all three diagrams. `undefined` clears the colour.
function colour(className, number) {
  const state = data.states[number];
  mark('nfa', className, (member) => Boolean(state?.members.includes(member)));
  mark('dfa', className, (other) => other === number);
  mark('minimal', className, (other) => other === state?.minimal);
  document.querySelectorAll(`.node.${className}`).forEach(centre);
}

// Scrolls a wide diagram sideways, and never the page.
function centre(node) {
  const middleOf = (box) => box.left + box.width / 2;
  const frame = node.closest('.scroll');
  frame.scrollLeft += middleOf(node.getBoundingClientRect()) - middleOf(frame.getBoundingClientRect());
}

// Fades what the first `count` steps have not found of the DFA.
function reveal(count) {
  const found = new Set([0]);
  const moves = new Set();
  data.states.forEach((state, from) => state.next.forEach((to, column) => {
    if (from * columnCount + column < count) {
      found.add(to);
      moves.add(`${from}_${to}`);
    }
  }));
  mark('dfa', 'later', (state) => !found.has(state));
  for (const edge of document.querySelectorAll('#dfa-diagram .edge[data-move]')) {
    edge.classList.toggle('later', !moves.has(edge.dataset.move));
  }
}

// The id of a state ends as in "-s3", and that of the moves between two states as in "-e3_5".
function prepareDiagram(svg) {
  for (const part of svg.querySelectorAll('.node, .edge')) {
    const [, kind, numbers] = /-([se])([\d_]+)$/.exec(part.id) ?? [];
    if (kind) {
      part.dataset[kind === 's' ? 'state' : 'move'] = numbers;
    }
  }
  svg.querySelectorAll('title').forEach((title) => title.remove());
  // It shrinks to fit, but scrolls before its labels get too small to read.
  const width = svg.width.baseVal.value;
  svg.classList.add('fitted');
  svg.style.maxWidth = `${width}px`;
  svg.style.minWidth = `${width * 0.55}px`;
}

// The subset construction

const stepRows = [...document.querySelectorAll('#steps tbody tr')];
let stepsDone = stepRows.length;

function showStep(count) {
  stepsDone = Math.max(0, Math.min(count, stepRows.length));
  const last = stepsDone - 1;
  stepRows.forEach((row, i) => {
    row.classList.toggle('later', i > last);
    row.classList.toggle('current', i === last);
  });
  const from = last < 0 ? undefined : Math.floor(last / columnCount);
  colour('from', from);
  colour('here', last < 0 ? 0 : data.states[from].next[last % columnCount]);
  reveal(stepsDone);
  byId('position').textContent = `Step ${stepsDone} of ${stepRows.length}`;
}

function showAllSteps() {
  showStep(stepRows.length);
  stepRows.at(-1).classList.remove('current');
  colour('from', undefined);
  colour('here', undefined);
  reveal(Infinity);
}

// The path of a word

// Named symbols are separated by spaces, which names of one character can do without.
function splitNames(text) {
  const isName = (word) => data.symbols.some((symbol) => symbol.name === word);
  const words = text.split(/\s+/).filter(Boolean);
  return words.flatMap((word) => (isName(word) || ![...word].every(isName) ? [word] : [...word]));
}

function parseWord(text) {
  const lookUp = (key, value, typed) => {
    const symbol = data.symbols.find((candidate) => candidate[key] === value);
    if (!symbol) {
      throw new RangeError(`"${typed}" is not in the alphabet.`);
    }
    return symbol;
  };
  if (data.named) {
    return splitNames(text).map((name) => lookUp('name', name, name));
  }
  const bytesOf = (character) => [...new TextEncoder().encode(character)];
  return [...text].flatMap((typed) => bytesOf(typed).map((byte) => lookUp('byte', byte, typed)));
}

function follow(word) {
  const path = [0];
  for (const symbol of word) {
    const next = data.states[path.at(-1)].next[symbol.column];
    if (next >= data.states.length) {
      throw new RangeError('The word leaves the states that this page holds. Use --trace for it.');
    }
    path.push(next);
  }
  return path;
}

// In the order of the compiler's Follower, whose bits an accept's `before` holds.
const Follower = {end: 1, finalNewline: 2, innerNewline: 4, wordByte: 8, otherByte: 16};

function followerAt(word, offset) {
  if (offset === word.length) {
    return Follower.end;
  }
  const character = String.fromCharCode(word[offset].byte);
  if (character === '\n') {
    return offset + 1 === word.length ? Follower.finalNewline : Follower.innerNewline;
  }
  return /\w/.test(character) ? Follower.wordByte : Follower.otherByte;
}

function verdict(word, path) {
  const matched = new Set();
  for (let offset = data.searches ? 0 : word.length; offset < path.length; ++offset) {
    for (const accept of data.states[path[offset]].accepts) {
      if (accept.before & followerAt(word, offset)) {
        matched.add(accept.pattern);
      }
    }
  }
  if (matched.size === 0) {
    return data.searches ? 'The word holds no match.' : 'The word is rejected.';
  }
  if (data.isLexer) {
    return `The word is one token, of rule ${Math.min(...matched) + 1}.`;
  }
  const patterns = [...matched].sort((a, b) => a - b).map((pattern) => `pattern ${pattern}`);
  const which = data.patternCount > 1 ? `: ${patterns.join(', ')}` : '';
  return `${data.searches ? 'The word holds a match' : 'The word is accepted'}${which}.`;
}

function showPosition(path, offset) {
  [...byId('path-rows').rows].forEach((row, i) => row.classList.toggle('current', i === offset));
  reveal(Infinity);
  colour('from', path[offset - 1]);
  colour('here', path[offset]);
}

function addPathRow(word, path, offset) {
  const state = data.states[path[offset]];
  const row = byId('path-rows').insertRow();
  const symbol = word[offset - 1]?.label ?? '';
  for (const text of [offset, symbol, state.set, state.name, state.minimalName, state.acceptsText]) {
    row.insertCell().textContent = text;
  }
  row.tabIndex = 0;
  row.addEventListener('focus', () => showPosition(path, offset));
}

function showWord() {
  byId('path-rows').replaceChildren();
  try {
    const word = parseWord(byId('word').value);
    const path = follow(word);
    path.forEach((_, offset) => addPathRow(word, path, offset));
    showPosition(path, word.length);
    byId('verdict').textContent = verdict(word, path);
  } catch (error) {
    if (!(error instanceof RangeError)) {
      throw error;
    }
    colour('from', undefined);
    colour('here', undefined);
    byId('verdict').textContent = error.message;
  }
}

document.querySelectorAll('figure svg').forEach(prepareDiagram);
document.querySelector('#steps .scroll').before(byId('step-controls').content);
byId('restart').addEventListener('click', () => showStep(0));
byId('back').addEventListener('click', () => showStep(stepsDone - 1));
byId('next').addEventListener('click', () => showStep(stepsDone + 1));
byId('all').addEventListener('click', showAllSteps);
stepRows.forEach((row, i) => row.addEventListener('click', () => showStep(i + 1)));
byId('word').placeholder = data.named ? 'symbols, separated by spaces' : 'the empty word';
byId('word').addEventListener('input', showWord);
showWord();
showAllSteps();
