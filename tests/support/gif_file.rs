//! Reads a GIF as a viewer would show it.

pub struct GifFile {
    pub size: (u16, u16),
    pub frames: usize,
    pub seconds: f64,
    /// The colours on screen once every frame has been shown, row by row.
    pub last_picture: Vec<[u8; 3]>,
}

impl GifFile {
    pub fn decode(bytes: &[u8]) -> Self {
        let mut decoder = gif::DecodeOptions::new().read_info(bytes).unwrap();
        let palette = decoder.global_palette().unwrap().as_chunks::<3>().0.to_vec();
        let size = (decoder.width(), decoder.height());
        let mut last_picture = vec![[0; 3]; usize::from(size.0) * usize::from(size.1)];
        let (mut frames, mut hundredths) = (0, 0);
        while let Some(frame) = decoder.read_next_frame().unwrap() {
            for (y, row) in frame.buffer.chunks(frame.width.into()).enumerate() {
                let start = (usize::from(frame.top) + y) * usize::from(size.0);
                let pixels = &mut last_picture[start + usize::from(frame.left)..];
                for (pixel, &index) in pixels.iter_mut().zip(row) {
                    if Some(index) != frame.transparent {
                        *pixel = palette[usize::from(index)];
                    }
                }
            }
            frames += 1;
            hundredths += u32::from(frame.delay);
        }
        Self { size, frames, seconds: f64::from(hundredths) / 100.0, last_picture }
    }
}
