//! Chooses the 255 colours of a GIF.

use egui::{Color32, ColorImage};

/// The one index that has no colour.
pub const TRANSPARENT: u8 = 255;
/// Colours that agree in the six highest bits of each channel share a bin.
const BINS: usize = 1 << 18;

/// Counts the colours of some pictures. Each bin has the sums of its channels, and its count.
pub struct Histogram(Vec<[u32; 4]>);

pub struct Palette {
    colours: Vec<[u8; 3]>,
    /// The nearest colour to each bin, or [`TRANSPARENT`] until that has been looked for.
    nearest: Vec<u8>,
}

#[derive(Clone, Copy)]
struct Sample {
    colour: [f32; 3],
    weight: f32,
}

/// Samples that will share one colour.
struct Cluster {
    samples: Vec<Sample>,
    mean: [f32; 3],
    /// The weighted sum of the squared distances from the mean, in each channel.
    errors: [f32; 3],
}

fn bin_of([red, green, blue, _]: [u8; 4]) -> usize {
    (red as usize >> 2) << 12 | (green as usize >> 2) << 6 | blue as usize >> 2
}

impl Histogram {
    pub fn new() -> Self {
        Self(vec![[0; 4]; BINS])
    }

    /// There is room for 16 million pixels.
    pub fn add(&mut self, picture: &ColorImage) {
        for pixel in &picture.pixels {
            let pixel = pixel.to_array();
            let [red, green, blue, count] = &mut self.0[bin_of(pixel)];
            *red += pixel[0] as u32;
            *green += pixel[1] as u32;
            *blue += pixel[2] as u32;
            *count += 1;
        }
    }

    /// Splits the cluster with the greatest error in two, until there are enough.
    pub fn into_palette(self) -> Palette {
        let sample = |&[red, green, blue, count]: &[u32; 4]| Sample {
            colour: [red, green, blue].map(|sum| sum as f32 / count as f32),
            // By their full counts, the shades of the ground would crowd out the small figures.
            weight: (count as f32).sqrt(),
        };
        let samples = self.0.iter().filter(|bin| bin[3] > 0).map(sample).collect();
        let mut clusters = vec![Cluster::new(samples)];
        while clusters.len() < usize::from(TRANSPARENT) {
            clusters.sort_by(|one, other| one.error().total_cmp(&other.error()));
            let Some(worst) = clusters.pop_if(|worst| worst.error() > 0.1) else { break };
            clusters.extend(worst.split());
        }
        let colours = clusters.iter().map(|it| it.mean.map(|channel| channel.round() as u8));
        Palette { colours: colours.collect(), nearest: vec![TRANSPARENT; BINS] }
    }
}

impl Cluster {
    fn new(samples: Vec<Sample>) -> Self {
        let sum = |value: &dyn Fn(&Sample) -> f32| -> f32 {
            samples.iter().map(|sample| sample.weight * value(sample)).sum()
        };
        let weight = sum(&|_| 1.0);
        let mean = [0, 1, 2].map(|i| sum(&|sample| sample.colour[i]) / weight);
        let errors = [0, 1, 2].map(|i| sum(&|sample| (sample.colour[i] - mean[i]).powi(2)));
        Self { samples, mean, errors }
    }

    fn error(&self) -> f32 {
        self.errors[0] + self.errors[1] + self.errors[2]
    }

    /// Cuts it at its mean, across the channel that varies most.
    fn split(self) -> [Self; 2] {
        let Self { samples, mean, errors } = self;
        let widest = (0..3).max_by(|&a, &b| errors[a].total_cmp(&errors[b])).unwrap_or(0);
        let (below, above) = samples.iter().partition(|it| it.colour[widest] < mean[widest]);
        [below, above].map(Self::new)
    }
}

impl Palette {
    /// The red, green and blue of all 256 indices.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut bytes = self.colours.concat();
        bytes.resize(3 * 256, 0);
        bytes
    }

    pub fn index_of(&mut self, pixel: Color32) -> u8 {
        let pixel = pixel.to_array();
        let nearest = &mut self.nearest[bin_of(pixel)];
        if *nearest == TRANSPARENT {
            let distance = |colour: &[u8; 3]| {
                let gap = |i: usize| colour[i] as i32 - pixel[i] as i32;
                gap(0) * gap(0) + gap(1) * gap(1) + gap(2) * gap(2)
            };
            let best = self.colours.iter().enumerate().min_by_key(|(_, it)| distance(it));
            *nearest = best.map_or(0, |(index, _)| index as u8);
        }
        *nearest
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_small_figure_keeps_its_colour_on_a_ground_of_many_shades() {
        let shade = |index: u32| Color32::from_rgb(index as u8 / 2, (index >> 8) as u8, 40);
        let mut picture = ColorImage { size: [256; 2], pixels: (0..1 << 16).map(shade).collect() };
        let figure = Color32::from_rgb(229, 140, 189);
        picture.pixels[..9].fill(figure);
        let mut histogram = Histogram::new();
        histogram.add(&picture);
        let mut palette = histogram.into_palette();
        assert_eq!(palette.colours.len(), 255);
        let index = palette.index_of(figure);
        assert_eq!(palette.colours[usize::from(index)], [229, 140, 189]);
    }
}
