pub fn run(_board: &crate::harness::Board) {}
