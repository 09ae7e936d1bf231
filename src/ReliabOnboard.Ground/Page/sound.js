import { byId } from './dom.js';

const REPEAT_MS = 6000;

// Where hearing is keen, and a phone's loudspeaker is loud.
const PITCHES_HZ = [1760, 1320, 1760, 1320];
const BEEP_S = 0.18;

const audio = new AudioContext();
let last = { words: '', atMs: -Infinity };

/**
 * Beeps and speaks. Call it for as long as the alarm lasts: new words go out at once, and old ones now and then.
 * @param {string} words
 */
export function announce(words) {
  if (words === last.words && performance.now() - last.atMs < REPEAT_MS) {
    return;
  }
  const isNew = words !== last.words;
  last = { words, atMs: performance.now() };
  beep();
  if (isNew || !window.speechSynthesis?.speaking) {
    speak(words);
  }
}

export function hush() {
  last = { words: '', atMs: -Infinity };
  window.speechSynthesis?.cancel();
}

function beep() {
  // Beeps that were queued while the browser held them back would all come at once.
  if (audio.state !== 'running') {
    return;
  }
  const tone = new OscillatorNode(audio, { type: 'square' });
  PITCHES_HZ.forEach((pitch, index) => tone.frequency.setValueAtTime(pitch, audio.currentTime + index * BEEP_S));
  tone.connect(new GainNode(audio, { gain: 0.4 })).connect(audio.destination);
  tone.start();
  tone.stop(audio.currentTime + PITCHES_HZ.length * BEEP_S);
}

/** @param {string} words */
function speak(words) {
  if (!window.speechSynthesis) {
    return;
  }
  const speech = new SpeechSynthesisUtterance(words);
  speech.lang = 'en';

  // Other voices need the internet.
  speech.voice = speechSynthesis.getVoices().find((voice) => voice.localService && voice.lang.startsWith('en')) ?? null;
  speechSynthesis.cancel();
  speechSynthesis.speak(speech);
}

// A browser keeps a page silent until it has been touched.
function offerSound() {
  byId('sound').hidden = audio.state === 'running';
}

audio.addEventListener('statechange', offerSound);
addEventListener('click', () => audio.resume());
addEventListener('keydown', () => audio.resume());
byId('sound').addEventListener('click', () => speak('Sound is on'));
offerSound();
