//! Counts until the time limit stops the loop.

use std::time::Duration;

use tipres_control::Control;

fn main() {
    let control = Control::new().with_timeout(Duration::from_millis(10));
    if let Some((polls, stopped)) = (0_u64..).find_map(|n| Some((n, control.check().err()?))) {
        println!("{stopped} after {polls} polls");
    }
}
