use std::borrow::Cow;

/// What the reader does with the capitals in a name.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Case {
    /// They become small letters, as R5RS section 2 requires.
    #[default]
    Folded,
    Kept,
}

impl Case {
    /// What a directive asks for, if it is one.
    pub fn asked_by(directive: &str) -> Option<Self> {
        match &*Self::Folded.apply(super::plain_text(directive)) {
            "#!fold-case" => Some(Self::Folded),
            "#!no-fold-case" => Some(Self::Kept),
            _ => None,
        }
    }

    pub fn apply(self, name: Cow<'_, str>) -> Cow<'_, str> {
        if self == Self::Folded && name.contains(char::is_uppercase) {
            // Letter by letter, since `str::to_lowercase` treats a final sigma apart.
            name.chars().flat_map(char::to_lowercase).collect()
        } else {
            name
        }
    }
}
