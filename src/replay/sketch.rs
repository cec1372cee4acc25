//! What an AI draws on the board, through lines of its stderr that start with `@draw`.

/// A point in the game's own coordinates: x, y, and a floor or 0.
pub type Position = [f32; 3];

#[derive(Debug, PartialEq)]
pub enum Mark<'a> {
    Point(Position),
    Line(Position, Position),
    Label(Position, &'a str),
}

impl<'a> Mark<'a> {
    /// Returns None unless the line is a well-formed `@draw` command.
    pub fn parse(line: &'a str) -> Option<Self> {
        let (shape, rest) = line.strip_prefix("@draw ")?.trim().split_once(' ')?;
        let (first, rest) = rest.split_once(' ').unwrap_or((rest, ""));
        match shape {
            "point" => Some(Self::Point(position(first)?)),
            "line" => Some(Self::Line(position(first)?, position(rest)?)),
            "label" => Some(Self::Label(position(first)?, rest)),
            _ => None,
        }
    }
}

fn position(text: &str) -> Option<Position> {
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
