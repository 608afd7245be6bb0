import { it } from 'vitest';
import { expectVerdicts } from './verdicts.js';

it('knows the text of a concatenation or a template', () => {
  expectVerdicts(`
    function f(s: string, n: number, c: boolean) {
      side('le' + 'ft'); //=> proven
      side(\`\${'u'}p\`); //=> violation
      side(\`\${c ? 'left' : 'right'}\`); //=> proven
      side(\`\${c ? 'left' : 'top'}\`); //=> possible
      slug(\`a\${1}\`); //=> violation
      filled(\`#\${s}\`); //=> proven
      filled(s + s); //=> unproven
      filled(\`\${n}\`); //=> proven
      filled(String(n)); //=> proven
      filled(n.toFixed(2)); //=> proven
      pair(\`\${s}abc\`); //=> violation
      side(\`\${s}-and-more\`); //=> violation
      let text = '';
      filled(text); //=> violation
      text += 'a';
      pair(text); //=> violation
      text += 'b';
      pair(text); //=> proven
    }
  `);
});

it('knows what string methods return', () => {
  expectVerdicts(`
    function f(s: string, /** @nonempty */ t: string, /** @integer @range 0..255 */ b: number) {
      side('LEFT'.toLowerCase()); //=> proven
      side(' up '.trim()); //=> violation
      side('lift'.replace('i', 'e')); //=> proven
      filled(t.toUpperCase()); //=> proven
      filled(t.trim()); //=> unproven
      filled(t.slice(1)); //=> unproven
      filled(t.slice(0, 1)); //=> proven
      filled(t[0]); //=> proven
      filled(t.charAt(0)); //=> proven
      filled(s.padStart(2, '0')); //=> proven
      pair(s.slice(0, 1)); //=> violation
      pair(s.padEnd(2).slice(0, 2)); //=> proven
      pair(b.toString(16).padStart(2, '0')); //=> proven
      pair(String(b % 60).padStart(2, '0')); //=> proven
      filled(t.repeat(0)); //=> violation
      pair('-'.repeat(2)); //=> proven
      filled(s.split(',')); //=> proven
      filled(s.split('')); //=> unproven
      pair('a,b'.split(',')); //=> proven
      pair('a,b,c'.split(',')); //=> violation
      filled(String.fromCharCode(b)); //=> proven
      index(t.length - 1); //=> proven
      byte('a'.charCodeAt(0)); //=> proven
      index(s.charCodeAt(0)); //=> unproven
      index(t.charCodeAt(0)); //=> proven
      byte(s.charCodeAt(0)); //=> unproven
      byte(s.charCodeAt(0) & 255); //=> proven
      for (let i = 0; i < s.length; i++) index(s.charCodeAt(i)); //=> proven
      for (const character of s) filled(character); //=> proven
      for (const character of s) index(character.charCodeAt(0)); //=> proven
    }
  `);
});

it('narrows a string by its length and its text', () => {
  expectVerdicts(`
    function f(s: string, t: string | undefined) {
      if (s) filled(s); //=> proven
      if (s !== '') filled(s); //=> proven
      if (s.length) filled(s); //=> proven
      if (s.length === 0) filled(s); //=> violation
      if (s.length >= 1) filled(s); //=> proven
      if (s.length === 2) pair(s); //=> proven
      if (s.length > 2) pair(s); //=> violation
      if (s.length > 5) side(s); //=> violation
      if (s.trim()) filled(s); //=> proven
      if (s.trim().length > 0) filled(s); //=> proven
      if (s.trim() !== '') filled(s.trim()); //=> proven
      if (s.startsWith('a')) filled(s); //=> proven
      if (s.includes('a')) filled(s); //=> proven
      if (s === 'left' || s === 'right') side(s); //=> proven
      if (s === 'left' || s === 'up') side(s); //=> possible
      if (s !== 'left' && s !== 'right') side(s); //=> violation
      if (t?.length) filled(t); //=> proven
      filled(t || 'none'); //=> proven
      filled(t ?? ''); //=> violation
    }
  `);
});

it('narrows a string by a pattern', () => {
  expectVerdicts(`
    const SLUG = /^[a-z]+$/;
    const STICKY = /^[a-z]+$/g;
    function f(s: string) {
      if (/^[a-z]+$/.test(s)) slug(s); //=> proven
      if (SLUG.test(s)) slug(s); //=> proven
      if (!SLUG.test(s)) slug(s); //=> violation
      if (SLUG.test(s)) slug(s + '!'); //=> quiet
      if (/^[a-z]+$/i.test(s)) slug(s); //=> unproven
      if (!STICKY.test(s)) slug(s); //=> unproven
      if (s.match(SLUG)) slug(s); //=> proven
      if (SLUG.exec(s) !== null) slug(s); //=> proven
      const local = /^[a-z]+$/;
      if (local.test(s)) slug(s); //=> proven
    }
  `);
});
