// Finding a player from a few typed letters, whatever the case, accents and punctuation.

const PLAIN = { ø: "o", ł: "l", đ: "d", ð: "d", ı: "i", æ: "ae", œ: "oe", þ: "th", ß: "ss" };

/** A name's words, in plain letters, and the name as written. */
export function searchable(name) {
  const written = name.trim().toLowerCase();
  const plain = written.normalize("NFKD").replace(/[øłđðıæœþß]/g, (letter) => PLAIN[letter]);
  const words = plain
    .replace(/[\p{M}.'’]/gu, "")
    .split(/[^\p{L}\p{N}]+/u)
    .filter(Boolean);
  return { written, words, joined: words.join("") };
}

/** How well a name fits what was typed: lower is better, and Infinity is no match. */
export function mismatch(name, typed) {
  if (name.written === typed.written) return 0;
  if (!typed.joined) return name.written.includes(typed.written) ? 5 : Infinity;
  if (name.joined === typed.joined) return 1;
  if (typed.joined.length > 2 && typed.words.every((word) => name.words.includes(word))) return 2;
  const starts = (word) => name.words.some((own) => own.startsWith(word));
  if (name.joined.startsWith(typed.joined) || typed.words.every(starts)) return 3;
  return name.joined.includes(typed.joined) ? 4 : Infinity;
}
