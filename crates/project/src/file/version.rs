//! Finds a file's version without reading the rest, whose format may be unknown.

use std::fmt;

use serde::de::{Deserializer as _, IgnoredAny, MapAccess, Visitor};

#[derive(serde::Deserialize)]
#[serde(field_identifier, rename_all = "lowercase")]
enum Field {
    Version,
    #[serde(other)]
    Other,
}

struct Finder<'a>(&'a mut Option<u32>);

impl<'de> Visitor<'de> for Finder<'_> {
    type Value = ();

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a project")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut fields: A) -> Result<(), A::Error> {
        while let Some(Field::Other) = fields.next_key()? {
            fields.next_value::<IgnoredAny>()?;
        }
        *self.0 = Some(fields.next_value()?);
        Ok(())
    }
}

pub(super) fn read(text: &str) -> Option<u32> {
    let mut version = None;
    // Stopping at the version is an error to the parser, but by then the answer is in hand.
    ron::Deserializer::from_str(text)
        .ok()?
        .deserialize_struct("Project", &[], Finder(&mut version))
        .ok();
    version
}
