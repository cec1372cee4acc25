//! How each effect is made. The tuned ones share the key of C with the beds, so that any of them
//! can sound together.

use super::synth::{BELL, Clip, HORN, MARIMBA, METAL, PURE, SOFT, blown, struck, swell};

/// The low knock that gives a blow its weight.
fn thump(clip: &mut Clip, start: f32, frequency: f32, length: f32) {
    clip.glide(SOFT, [frequency, frequency * 0.4], struck(start, length, 1.0));
}

pub fn your_turn(clip: &mut Clip) {
    clip.notes(BELL, &[67, 72], 0.11, struck(0.0, 0.7, 1.0));
    clip.reverberate(0.2);
}

pub fn tick(clip: &mut Clip) {
    clip.note(MARIMBA, 72, struck(0.0, 0.25, 1.0));
    clip.noise([1800.0, 1400.0], 2.0, struck(0.0, 0.02, 0.3));
}

pub fn go(clip: &mut Clip) {
    clip.notes(MARIMBA, &[72, 79, 84], 0.012, struck(0.0, 0.7, 1.0));
    clip.note(HORN, 60, blown(0.0, 0.45, 0.5));
    clip.reverberate(0.2);
}

pub fn refusal(clip: &mut Clip) {
    clip.notes(SOFT, &[55, 52], 0.09, struck(0.0, 0.16, 1.0));
    clip.noise([400.0, 300.0], 2.0, struck(0.0, 0.04, 0.4));
}

pub fn victory(clip: &mut Clip) {
    clip.notes(HORN, &[55, 62, 64, 69], 0.13, blown(0.0, 0.22, 0.9));
    clip.notes(HORN, &[48, 64, 67, 72], 0.01, blown(0.55, 1.3, 0.55));
    clip.notes(BELL, &[79, 84, 88, 91], 0.09, struck(0.6, 1.0, 0.35));
    thump(clip, 0.55, 130.0, 0.4);
    clip.reverberate(0.25);
}

pub fn defeat(clip: &mut Clip) {
    clip.notes(SOFT, &[64, 62, 59], 0.26, blown(0.0, 0.45, 1.0));
    clip.notes(SOFT, &[45, 52, 57, 60], 0.02, blown(0.8, 1.4, 0.5));
    clip.reverberate(0.25);
}

pub fn finish(clip: &mut Clip) {
    clip.notes(BELL, &[60, 67, 74, 76], 0.12, struck(0.0, 1.5, 1.0));
    clip.notes(SOFT, &[48, 55], 0.0, blown(0.3, 1.3, 0.4));
    clip.reverberate(0.25);
}

pub fn alarm(clip: &mut Clip) {
    for start in [0.0, 0.36, 0.72] {
        clip.glide(HORN, [294.0, 440.0], blown(start, 0.32, 1.0));
    }
    clip.reverberate(0.3);
}

pub fn arrow(clip: &mut Clip) {
    clip.glide(HORN, [240.0, 190.0], struck(0.0, 0.1, 0.7));
    clip.noise([3000.0, 1300.0], 5.0, swell(0.01, 0.2, 0.7));
}

pub fn beam(clip: &mut Clip) {
    clip.glide(SOFT, [1320.0, 440.0], struck(0.0, 0.35, 1.0));
    clip.glide(PURE, [1345.0, 452.0], struck(0.0, 0.35, 0.7));
    clip.reverberate(0.25);
}

pub fn blink(clip: &mut Clip) {
    clip.glide(SOFT, [300.0, 1500.0], swell(0.0, 0.2, 0.7));
    clip.noise([700.0, 3000.0], 6.0, swell(0.0, 0.22, 0.5));
    clip.note(BELL, 86, struck(0.17, 0.3, 0.6));
    clip.reverberate(0.3);
}

pub fn build(clip: &mut Clip) {
    for (start, note) in [(0.0, 55), (0.11, 57), (0.22, 62)] {
        clip.note(MARIMBA, note, struck(start, 0.14, 1.0));
        clip.noise([1400.0, 900.0], 2.0, struck(start, 0.04, 0.8));
    }
    clip.reverberate(0.15);
}

pub fn capture(clip: &mut Clip) {
    thump(clip, 0.0, 150.0, 0.3);
    clip.notes(HORN, &[55, 60], 0.0, blown(0.0, 0.18, 0.5));
    clip.notes(HORN, &[60, 67], 0.0, blown(0.16, 0.65, 0.6));
    clip.reverberate(0.25);
}

pub fn click(clip: &mut Clip) {
    clip.note(MARIMBA, 79, struck(0.0, 0.06, 1.0));
    clip.noise([2000.0, 1500.0], 2.0, struck(0.0, 0.02, 0.5));
}

pub fn coins(clip: &mut Clip) {
    clip.notes(METAL, &[88, 93, 91, 96], 0.04, struck(0.0, 0.2, 1.0));
}

pub fn collapse(clip: &mut Clip) {
    thump(clip, 0.0, 110.0, 0.7);
    clip.noise([320.0, 70.0], 0.8, blown(0.0, 1.4, 0.9));
    for (start, band) in [(0.05, 900.0), (0.2, 600.0), (0.31, 1100.0), (0.5, 500.0), (0.72, 750.0)]
    {
        clip.noise([band, band * 0.6], 2.5, struck(start, 0.16, 1.0 - start));
    }
    clip.reverberate(0.25);
}

pub fn dawn(clip: &mut Clip) {
    clip.notes(SOFT, &[60, 67, 76], 0.15, swell(0.0, 1.2, 0.5));
    for start in [0.3, 0.42, 0.7] {
        clip.glide(PURE, [2100.0, 2900.0], swell(start, 0.08, 0.3));
    }
    clip.reverberate(0.25);
}

pub fn death(clip: &mut Clip) {
    thump(clip, 0.0, 140.0, 0.3);
    clip.glide(HORN, [294.0, 98.0], blown(0.02, 0.55, 0.5));
    clip.noise([900.0, 200.0], 1.2, struck(0.0, 0.45, 0.7));
    clip.reverberate(0.2);
}

pub fn dig(clip: &mut Clip) {
    clip.noise([1500.0, 600.0], 1.5, struck(0.0, 0.14, 1.0));
    clip.noise([500.0, 250.0], 1.2, blown(0.1, 0.16, 0.6));
}

pub fn put_down(clip: &mut Clip) {
    clip.glide(SOFT, [330.0, 170.0], struck(0.0, 0.13, 1.0));
    clip.noise([600.0, 400.0], 1.5, struck(0.0, 0.04, 0.4));
}

pub fn dusk(clip: &mut Clip) {
    clip.notes(BELL, &[57, 52], 0.55, struck(0.0, 1.8, 1.0));
    clip.notes(METAL, &[69, 64], 0.55, struck(0.0, 0.7, 0.2));
    clip.reverberate(0.3);
}

pub fn explosion(clip: &mut Clip) {
    thump(clip, 0.0, 120.0, 0.5);
    clip.noise([1500.0, 120.0], 0.8, struck(0.0, 0.7, 1.5));
    clip.noise([160.0, 60.0], 1.0, struck(0.02, 1.0, 1.0));
    clip.reverberate(0.2);
}

pub fn fall(clip: &mut Clip) {
    clip.glide(SOFT, [880.0, 260.0], blown(0.0, 0.2, 0.5));
    thump(clip, 0.15, 170.0, 0.22);
    clip.noise([700.0, 300.0], 1.0, struck(0.15, 0.12, 0.8));
    clip.glide(SOFT, [200.0, 110.0], struck(0.32, 0.12, 0.35));
}

pub fn heal(clip: &mut Clip) {
    clip.notes(SOFT, &[64, 69, 72, 76], 0.07, blown(0.0, 0.35, 1.0));
    clip.reverberate(0.3);
}

pub fn hit(clip: &mut Clip) {
    thump(clip, 0.0, 210.0, 0.16);
    clip.noise([1700.0, 500.0], 1.0, struck(0.0, 0.1, 1.3));
    clip.note(METAL, 74, struck(0.0, 0.14, 0.2));
}

pub fn key(clip: &mut Clip) {
    clip.notes(BELL, &[76, 81, 79, 88], 0.08, struck(0.0, 0.6, 1.0));
    clip.reverberate(0.3);
}

pub fn launch(clip: &mut Clip) {
    thump(clip, 0.0, 100.0, 0.4);
    clip.noise([140.0, 1800.0], 1.5, blown(0.0, 1.5, 1.0));
    clip.glide(HORN, [65.0, 523.0], swell(0.0, 1.4, 0.35));
    clip.notes(BELL, &[79, 84], 0.1, struck(1.0, 0.8, 0.35));
    clip.reverberate(0.25);
}

pub fn lift(clip: &mut Clip) {
    clip.glide(HORN, [110.0, 165.0], swell(0.0, 0.4, 0.6));
    clip.noise([400.0, 900.0], 2.0, swell(0.0, 0.4, 0.4));
    clip.note(BELL, 81, struck(0.32, 0.4, 0.5));
}

pub fn loss(clip: &mut Clip) {
    clip.notes(MARIMBA, &[69, 64, 57], 0.09, struck(0.0, 0.4, 1.0));
    clip.note(SOFT, 45, blown(0.18, 0.4, 0.4));
    clip.reverberate(0.2);
}

pub fn machine(clip: &mut Clip) {
    clip.glide(HORN, [82.0, 131.0], blown(0.0, 0.5, 0.7));
    clip.notes(METAL, &[62, 64, 62, 67, 69], 0.075, struck(0.02, 0.05, 0.7));
}

pub fn pick_up(clip: &mut Clip) {
    clip.glide(SOFT, [390.0, 880.0], struck(0.0, 0.12, 1.0));
    clip.note(MARIMBA, 81, struck(0.05, 0.12, 0.5));
}

pub fn pulse(clip: &mut Clip) {
    clip.glide(HORN, [260.0, 70.0], struck(0.0, 0.3, 1.0));
    clip.noise([1200.0, 250.0], 3.0, struck(0.0, 0.26, 1.1));
}

pub fn respawn(clip: &mut Clip) {
    clip.glide(SOFT, [131.0, 523.0], swell(0.0, 0.4, 0.6));
    clip.notes(BELL, &[72, 79], 0.03, struck(0.28, 0.5, 0.7));
    clip.reverberate(0.25);
}

pub fn scan(clip: &mut Clip) {
    clip.note(SOFT, 83, struck(0.0, 0.45, 1.0));
    clip.note(PURE, 83, struck(0.24, 0.45, 0.3));
    clip.noise([900.0, 2200.0], 8.0, swell(0.0, 0.4, 0.15));
    clip.reverberate(0.35);
}

pub fn score(clip: &mut Clip) {
    thump(clip, 0.0, 160.0, 0.2);
    clip.notes(MARIMBA, &[67, 72, 76], 0.06, struck(0.0, 0.3, 0.9));
    clip.notes(BELL, &[79, 84], 0.01, struck(0.18, 0.7, 0.7));
    clip.reverberate(0.2);
}

pub fn set_trap(clip: &mut Clip) {
    clip.notes(METAL, &[69, 76], 0.08, struck(0.0, 0.06, 1.0));
    clip.glide(SOFT, [180.0, 120.0], struck(0.08, 0.1, 0.7));
}

pub fn spawn(clip: &mut Clip) {
    clip.glide(SOFT, [262.0, 440.0], blown(0.0, 0.11, 1.0));
    clip.note(MARIMBA, 69, struck(0.07, 0.14, 0.6));
}

pub fn splat(clip: &mut Clip) {
    clip.noise([1600.0, 250.0], 3.0, struck(0.0, 0.24, 1.5));
    for (start, frequency) in [(0.02, 180.0), (0.11, 260.0), (0.19, 210.0)] {
        clip.glide(PURE, [frequency, frequency * 2.2], struck(start, 0.09, 0.6));
    }
}

pub fn steal(clip: &mut Clip) {
    thump(clip, 0.0, 230.0, 0.1);
    clip.noise([700.0, 2800.0], 3.0, blown(0.0, 0.15, 0.8));
    clip.notes(MARIMBA, &[74, 81, 86], 0.05, struck(0.04, 0.2, 0.8));
}

pub fn step(clip: &mut Clip) {
    clip.glide(SOFT, [170.0, 110.0], struck(0.0, 0.07, 0.7));
    clip.noise([800.0, 450.0], 1.2, struck(0.0, 0.07, 1.0));
}

pub fn swing(clip: &mut Clip) {
    clip.noise([600.0, 2600.0], 2.5, swell(0.0, 0.17, 1.0));
}

pub fn throw(clip: &mut Clip) {
    clip.noise([1500.0, 450.0], 3.5, blown(0.0, 0.35, 1.0));
    clip.glide(PURE, [330.0, 620.0], blown(0.0, 0.25, 0.25));
}

pub fn upgrade(clip: &mut Clip) {
    clip.notes(HORN, &[62, 67, 74], 0.06, struck(0.0, 0.3, 1.0));
    clip.reverberate(0.2);
}
