//! What an AI draws on the board, through lines of its stderr that start with `@draw`.

/// In the game's own coordinates; the third is a floor, or 0.
pub type Spot = [f32; 3];

#[derive(Debug, PartialEq)]
pub enum Mark<'a> {
    Point(Spot),
    Line(Spot, Spot),
    Label(Spot, &'a str),
}

impl<'a> Mark<'a> {
    /// None for any other line.
    pub fn parse(line: &'a str) -> Option<Self> {
        let (shape, rest) = line.strip_prefix("@draw ")?.trim().split_once(' ')?;
        let (first, rest) = rest.split_once(' ').unwrap_or((rest, ""));
        match shape {
            "point" => Some(Self::Point(spot(first)?)),
            "line" => Some(Self::Line(spot(first)?, spot(rest)?)),
            "label" => Some(Self::Label(spot(first)?, rest)),
            _ => None,
        }
    }
}

fn spot(text: &str) -> Option<Spot> {
    let numbers: Option<Vec<f32>> = text
        .split(',')
        .map(|word| word.trim().parse().ok().filter(|number: &f32| number.abs() < 1e4))
        .collect();
    match numbers?[..] {
        [x, y] => Some([x, y, 0.0]),
        [x, y, floor] => Some([x, y, floor]),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_well_formed_lines_draw() {
        assert_eq!(Mark::parse("@draw point 1,-2.5\r"), Some(Mark::Point([1.0, -2.5, 0.0])));
        assert_eq!(
            Mark::parse("@draw line 1,2,1 3,4,1"),
            Some(Mark::Line([1.0, 2.0, 1.0], [3.0, 4.0, 1.0]))
        );
        assert_eq!(Mark::parse("@draw label 0,0 go 这里"), Some(Mark::Label([0.0; 3], "go 这里")));
        for line in [
            "point 1,2",
            "@draw point nan,1",
            "@draw point 1",
            "@draw line 1,2",
            "@draw circle 1,2",
        ] {
            assert_eq!(Mark::parse(line), None, "{line}");
        }
    }
}
