//! Ports are chosen by name, and a name never stands for another device.

use super::Trouble;

/// The name without the `24:0` that ALSA appends, which changes when a device is plugged in again.
fn stable(name: &str) -> &str {
    let is_number = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    match name.rsplit_once(' ') {
        Some((stable, address)) if address.split_once(':').is_some_and(|(a, b)| is_number(a) && is_number(b)) => stable,
        _ => name,
    }
}

/// What to offer and save for each port: its stable name, unless another port has that too.
pub fn choices(ports: &[String]) -> Vec<String> {
    let is_shared = |name: &str| ports.iter().filter(|other| stable(other) == stable(name)).count() > 1;
    ports.iter().map(|name| if is_shared(name) { name } else { stable(name) }.to_owned()).collect()
}

/// The full name of the one port that a saved choice means.
pub fn resolve<'a>(choice: &str, ports: &'a [String]) -> Result<&'a str, Trouble> {
    let mut matches = ports.iter().filter(|name| *name == choice || stable(name) == choice);
    match (matches.next(), matches.next()) {
        (Some(name), None) => Ok(name),
        (None, _) => Err(Trouble {
            what: format!("The MIDI port \"{choice}\" is not there."),
            remedy: "Plug it in or switch it on, or choose another. Patchwire is waiting for it.",
        }),
        _ => Err(Trouble {
            what: format!("Several MIDI ports are called \"{choice}\"."),
            remedy: "Choose the right one again, or rename or unplug the others.",
        }),
    }
}

/// The choice that typed text means: a whole name, or a part of just one.
pub fn search(typed: &str, ports: &[String]) -> Result<String, String> {
    let choices = choices(ports);
    let lower = typed.to_lowercase();
    let by = |test: &dyn Fn(&str, &str) -> bool| -> Vec<&String> {
        let fits = |(choice, port): &(&String, &String)| test(&choice.to_lowercase(), &port.to_lowercase());
        choices.iter().zip(ports).filter(fits).map(|(choice, _)| choice).collect()
    };
    let whole = by(&|choice, port| choice == lower || port == lower);
    let found = if whole.is_empty() { by(&|_, port| port.contains(&lower)) } else { whole };
    let list = |names: &mut dyn Iterator<Item = &String>| names.map(|name| format!("\n  {name}")).collect::<String>();
    match found[..] {
        [choice] => Ok(choice.clone()),
        [] if ports.is_empty() => Err(format!("no MIDI port matches \"{typed}\": there are none")),
        [] => Err(format!("no MIDI port matches \"{typed}\". There are:{}", list(&mut choices.iter()))),
        _ => Err(format!("several MIDI ports match \"{typed}\":{}", list(&mut found.into_iter()))),
    }
}
