//! A curve from a physical quantity to an instrument's value, given as points.

/// Points are (quantity, value), in rising order of quantity. Beyond the ends the curve is level.
#[derive(Clone, Copy, Debug)]
pub enum Curve {
    Linear(&'static [(f32, f32)]),
    /// Equal ratios of the quantity are equal steps of the value, as for Hz and seconds.
    Logarithmic(&'static [(f32, f32)]),
}

impl Curve {
    /// *Real-time.*
    pub fn at(self, quantity: f32) -> i32 {
        let (Self::Linear(points) | Self::Logarithmic(points)) = self;
        let above = points.partition_point(|point| point.0 < quantity);
        let value = match (points.get(above.wrapping_sub(1)), points.get(above)) {
            (Some(from), Some(to)) => {
                let along = match self {
                    Self::Linear(_) => (quantity - from.0) / (to.0 - from.0),
                    Self::Logarithmic(_) => (quantity / from.0).ln() / (to.0 / from.0).ln(),
                };
                from.1 + along * (to.1 - from.1)
            }
            (before, after) => before.or(after).map_or(0.0, |end| end.1),
        };
        value.round() as i32
    }
}
