// Rewrites Streamlit's own texts, and the numbers of its charts, in the visitor's language.
// It changes only the values of text nodes and attributes, which leaves React's tree as it is.
const CHART = "[data-testid=stEChartsChart] svg";
const NUMBER = /^-?[\d,]+(\.\d+)?(e[-+]?\d+)?$/;
// It shows as nothing, and keeps a number that is rewritten from being read as English again.
const JOINER = "\u2060";

function rule([english, own]) {
  const literal = english.replace(/[.*+?^${}()|[\]\\]/g, "\\$&");
  const pattern = literal.replace("\ue000", "(?<a>.+)").replace("\ue001", "(?<b>.+)");
  return [new RegExp(`^${pattern}$`), own.replace("\ue000", "$$<a>").replace("\ue001", "$$<b>")];
}

function translator({ texts, labels, separators }) {
  const places = Object.entries(texts).map(([where, pairs]) => [where, pairs.map(rule)]);
  const spoken = labels.map(rule);
  const first = (rules, text) => {
    const found = rules.find(([pattern]) => pattern.test(text));
    return found && text.replace(...found);
  };
  return (node, text) => {
    if (node.nodeType === Node.ATTRIBUTE_NODE) return first(spoken, text) ?? text;
    const parent = node.parentElement;
    if (NUMBER.test(text) && parent?.closest(CHART)) {
      const own = text.replace(/[,.]/g, (mark) => separators[mark]);
      return own === text ? text : own + JOINER;
    }
    const here = places.filter(([where, rules]) => rules.length && parent?.closest(where));
    return first(here.flatMap(([, rules]) => rules), text) ?? text;
  };
}

function watcher() {
  const rewritten = new WeakMap();
  let translate;
  const rewrite = (node) => {
    if (!node) return;
    const earlier = rewritten.get(node);
    const english = earlier?.own === node.nodeValue ? earlier.english : node.nodeValue;
    const own = translate(node, english);
    if (own === node.nodeValue) return;
    rewritten.set(node, { english, own });
    node.nodeValue = own;
  };
  const visit = (node) => {
    if (node.nodeType === Node.TEXT_NODE) rewrite(node);
    else if (node.localName === "button") rewrite(node.getAttributeNode("aria-label"));
  };
  const walk = (root) => {
    const walker = document.createTreeWalker(root);
    for (let node = root; node; node = walker.nextNode()) visit(node);
  };
  new MutationObserver((changes) => {
    for (const { target, addedNodes } of changes) {
      visit(target);
      addedNodes.forEach(walk);
    }
  }).observe(document.body, {
    subtree: true,
    childList: true,
    characterData: true,
    attributeFilter: ["aria-label"],
  });
  return (data) => {
    translate = translator(data);
    walk(document.body);
  };
}

export default function ({ data }) {
  document.documentElement.lang = data.language;
  // Streamlit's calendar takes its months from the browser's language.
  delete navigator.language;
  if (!navigator.language.startsWith(data.language)) {
    Object.defineProperty(navigator, "language", { value: data.language, configurable: true });
  }
  (window.bowtieWidgetWords ??= watcher())(data);
}
