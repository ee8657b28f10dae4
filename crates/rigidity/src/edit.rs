//! Changes to a framework. Each either succeeds whole or changes nothing.

use indexmap::{IndexMap, IndexSet};

use crate::{Angle, Framework};

/// Why an edit was refused, as a message for the user.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum EditError {
    /// Nothing of the kind wanted has this name.
    #[error("there is no `{0}` here")]
    Unknown(String),
    /// Something else has this name.
    #[error("the name `{0}` is taken")]
    Taken(String),
    /// This cannot be written in a reference.
    #[error("`{0}` is not a name: use letters, digits and _, and do not begin with a digit")]
    BadName(String),
    /// The thing of this name already does what was asked for.
    #[error("`{0}` already holds that")]
    Repeated(String),
    /// Too few of the joints differ.
    #[error("it takes {0} different joints")]
    TooFewJoints(usize),
    /// The place is not as many finite numbers as the framework has dimensions.
    #[error("a joint here needs {0} finite coordinates")]
    BadPlace(usize),
    /// The joint of this name stands where its formulas say.
    #[error("`{0}` follows its formulas: clear them to move it")]
    Placed(String),
    /// Faces were asked for in space, or joints in space for a drawing with faces.
    #[error("faces and segments from other sheets belong to the plane")]
    PlaneOnly,
}

impl Framework {
    /// Whether a joint, bar, angle, body or face has this name.
    pub fn contains(&self, name: &str) -> bool {
        self.joints.contains_key(name)
            || self.bars.contains_key(name)
            || self.angles.contains_key(name)
            || self.bodies.contains_key(name)
            || self.faces.contains_key(name)
    }

    /// Adds a joint, and returns its name. The first joint settles the dimension.
    pub fn add_joint(&mut self, place: &[f64]) -> Result<String, EditError> {
        let is_first = self.joints.is_empty() && self.from.is_empty();
        check_place(place, if is_first { place.len().clamp(2, 3) } else { self.dimension() })?;
        let letter = ('a'..='z').map(String::from).find(|name| !self.contains(name));
        let name = letter.unwrap_or_else(|| self.numbered("p", &mut 0));
        self.joints.insert(name.clone(), place.to_vec());
        Ok(name)
    }

    /// Adds a bar between two joints, and returns its name.
    pub fn add_bar(&mut self, a: &str, b: &str) -> Result<String, EditError> {
        self.different_joints(&[a, b], 2)?;
        if let Some((name, _)) = self.bars.iter().find(|(_, ends)| is_same_arm(ends, a, b)) {
            return Err(EditError::Repeated(name.clone()));
        }
        let is_short = a.chars().count() == 1 && b.chars().count() == 1;
        let name = format!("{a}{}{b}", if is_short { "" } else { "_" });
        let name =
            if self.contains(&name) { self.numbered(&format!("{name}_"), &mut 1) } else { name };
        self.bars.insert(name.clone(), (a.to_owned(), b.to_owned()));
        Ok(name)
    }

    /// Holds an angle, and returns its name.
    pub fn add_angle(&mut self, angle: Angle) -> Result<String, EditError> {
        let joints @ [a, b, c, d] = angle.joints();
        self.different_joints(&[a, b], 2)?;
        self.different_joints(&[c, d], 2)?;
        self.different_joints(&joints, 3)?;
        let has_arms = |one, two| is_same_arm(one, a, b) && is_same_arm(two, c, d);
        let same = self.angles.iter().find(|(_, Angle(l, m))| has_arms(l, m) || has_arms(m, l));
        if let Some((name, _)) = same {
            return Err(EditError::Repeated(name.clone()));
        }
        let name = self.numbered("angle", &mut 0);
        self.angles.insert(name.clone(), angle);
        Ok(name)
    }

    /// Makes some joints one rigid body, and returns its name.
    pub fn add_body(&mut self, joints: &[impl AsRef<str>]) -> Result<String, EditError> {
        let (joints, name) = (self.different_joints(joints, 2)?, self.numbered("body", &mut 0));
        insert_group(&mut self.bodies, name, joints)
    }

    /// Adds the face with these joints round it, and returns its name.
    pub fn add_face(&mut self, joints: &[impl AsRef<str>]) -> Result<String, EditError> {
        if self.dimension() == 3 {
            return Err(EditError::PlaneOnly);
        }
        let (joints, name) = (self.different_joints(joints, 3)?, self.numbered("face", &mut 0));
        insert_group(&mut self.faces, name, joints)
    }

    /// Puts a joint in another place. Its bars stretch to suit.
    pub fn move_joint(&mut self, joint: &str, place: &[f64]) -> Result<(), EditError> {
        check_place(place, self.dimension())?;
        if self.places.contains_key(joint) {
            return Err(EditError::Placed(joint.into()));
        }
        *self.joints.get_mut(joint).ok_or_else(|| EditError::Unknown(joint.into()))? =
            place.to_vec();
        Ok(())
    }

    /// Moves the joints of the named things by an offset, each joint once.
    pub fn translate(
        &mut self,
        names: &[impl AsRef<str>],
        offset: &[f64],
    ) -> Result<(), EditError> {
        check_place(offset, self.dimension())?;
        let joints: IndexSet<String> = names
            .iter()
            .flat_map(|name| self.joints_of(name.as_ref()))
            .map(str::to_owned)
            .collect();
        for joint in &joints {
            let place = self.joints.get_mut(joint).into_iter().flatten();
            place.zip(offset).for_each(|(coordinate, step)| *coordinate += step);
        }
        Ok(())
    }

    /// Takes the framework into space, at height 0, or drops its heights.
    pub fn set_in_space(&mut self, in_space: bool) -> Result<(), EditError> {
        if in_space && !(self.faces.is_empty() && self.from.is_empty()) {
            return Err(EditError::PlaneOnly);
        }
        let dimension = if in_space { 3 } else { 2 };
        for place in self.joints.values_mut() {
            place.resize(dimension, 0.0);
        }
        for formulas in self.places.values_mut().filter(|formulas| formulas.len() > 1) {
            formulas.resize(dimension, "0".to_owned());
        }
        Ok(())
    }

    /// The joints of whatever has this name.
    pub fn joints_of(&self, name: &str) -> Vec<&str> {
        if let Some((joint, _)) = self.joints.get_key_value(name) {
            vec![joint]
        } else if let Some((a, b)) = self.bars.get(name) {
            vec![a, b]
        } else if let Some(angle) = self.angles.get(name) {
            angle.joints().to_vec()
        } else {
            let group = self.bodies.get(name).or_else(|| self.faces.get(name));
            group.into_iter().flatten().map(String::as_str).collect()
        }
    }

    /// Gives something a new name, wherever the framework mentions it. It keeps its place in order.
    pub fn rename(&mut self, old: &str, new: &str) -> Result<(), EditError> {
        if !self.contains(old) {
            return Err(EditError::Unknown(old.into()));
        }
        if old == new {
            return Ok(());
        }
        let is_word = new.chars().all(|letter| letter.is_alphanumeric() || letter == '_');
        if !is_word || new.chars().next().is_none_or(char::is_numeric) {
            return Err(EditError::BadName(new.into()));
        }
        if self.contains(new) {
            return Err(EditError::Taken(new.into()));
        }
        if rekey(&mut self.joints, old, new) {
            rekey(&mut self.places, old, new);
            let arms = self.angles.values_mut().flat_map(|Angle(l, m)| [l, m]);
            let ends = self.bars.values_mut().chain(arms).flat_map(|(a, b)| [a, b]);
            let members = self.bodies.values_mut().chain(self.faces.values_mut()).flatten();
            ends.chain(members).filter(|joint| *joint == old).for_each(|joint| *joint = new.into());
        } else {
            _ = rekey(&mut self.bars, old, new)
                || rekey(&mut self.angles, old, new)
                || rekey(&mut self.bodies, old, new)
                || rekey(&mut self.faces, old, new);
        }
        Ok(())
    }

    /// Deletes some things and whatever cannot be without them, and returns the names of all.
    ///
    /// A body or a face outlives one of its joints if enough are left.
    pub fn delete(&mut self, names: &[impl AsRef<str>]) -> Vec<String> {
        let names: IndexSet<&str> = names.iter().map(AsRef::as_ref).collect();
        let mut deleted = Vec::new();
        let mut keep = |name: &String, is_whole: bool| {
            let is_kept = is_whole && !names.contains(name.as_str());
            if !is_kept {
                deleted.push(name.clone());
            }
            is_kept
        };
        self.joints.retain(|name, _| keep(name, true));
        let stays = |joint: &str| !names.contains(joint);
        self.places.retain(|joint, _| stays(joint));
        self.bars.retain(|name, (a, b)| keep(name, stays(a) && stays(b)));
        self.angles.retain(|name, angle| keep(name, angle.joints().into_iter().all(stays)));
        for (groups, fewest) in [(&mut self.bodies, 2), (&mut self.faces, 3)] {
            groups.retain(|name, joints| {
                let before = joints.len();
                joints.retain(|joint| stays(joint));
                keep(name, joints.len() >= fewest.min(before))
            });
        }
        deleted
    }

    /// The first free name of this stem with a number past `last`, which is moved on to it.
    pub(crate) fn numbered(&self, stem: &str, last: &mut usize) -> String {
        loop {
            *last += 1;
            let name = format!("{stem}{last}");
            if !self.contains(&name) {
                return name;
            }
        }
    }

    fn different_joints(
        &self,
        joints: &[impl AsRef<str>],
        fewest: usize,
    ) -> Result<Vec<String>, EditError> {
        let joints: IndexSet<&str> = joints.iter().map(AsRef::as_ref).collect();
        // The joints that come from other sheets are known only to an evaluation.
        let is_known = |joint: &str| {
            let number = joint.strip_prefix('n').and_then(|number| number.parse::<usize>().ok());
            self.joints.contains_key(joint) || (number.is_some() && !self.from.is_empty())
        };
        if let Some(&unknown) = joints.iter().find(|joint| !is_known(joint)) {
            return Err(EditError::Unknown(unknown.into()));
        }
        if joints.len() < fewest {
            return Err(EditError::TooFewJoints(fewest));
        }
        Ok(joints.into_iter().map(str::to_owned).collect())
    }
}

fn check_place(place: &[f64], dimension: usize) -> Result<(), EditError> {
    let is_good = place.len() == dimension && place.iter().all(|coordinate| coordinate.is_finite());
    if is_good { Ok(()) } else { Err(EditError::BadPlace(dimension)) }
}

fn is_same_arm((from, to): &(String, String), a: &str, b: &str) -> bool {
    (from == a && to == b) || (from == b && to == a)
}

fn insert_group(
    groups: &mut IndexMap<String, Vec<String>>,
    name: String,
    joints: Vec<String>,
) -> Result<String, EditError> {
    let is_same =
        |other: &[String]| other.len() == joints.len() && joints.iter().all(|j| other.contains(j));
    if let Some((same, _)) = groups.iter().find(|(_, other)| is_same(other)) {
        return Err(EditError::Repeated(same.clone()));
    }
    groups.insert(name.clone(), joints);
    Ok(name)
}

fn rekey<T>(map: &mut IndexMap<String, T>, old: &str, new: &str) -> bool {
    map.get_index_of(old).is_some_and(|index| map.replace_index(index, new.to_owned()).is_ok())
}
