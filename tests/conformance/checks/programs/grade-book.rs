use std::collections::BTreeMap;

#[derive(Debug, Clone)]
pub struct Student {
    pub name: String,
    pub marks: Vec<f32>,
}

impl Student {
    pub fn average(&self) -> f32 {
        match self.marks.len() {
            0 => 0.0,
            n => self.marks.iter().sum::<f32>() / n as f32,
        }
    }
    pub fn letter(&self) -> char {
        match self.average().round() as u8 {
            90.. => 'A',
            80..=89 => 'B',
            70..80 => 'C',
            _ => 'F',
        }
    }
}

pub struct Class {
    students: Vec<Student>,
}

impl Class {
    pub fn record(&mut self, name: &str, mark: f32) {
        match self
            .students
            .binary_search_by(|s| s.name.as_str().cmp(name))
        {
            Ok(i) => self.students[i].marks.push(mark),
            Err(i) => self.students.insert(
                i,
                Student {
                    name: name.into(),
                    marks: vec![mark],
                },
            ),
        }
    }
    pub fn best(&self) -> Option<&Student> {
        self.students.iter().max_by_key(|s| s.average())
    }
    pub fn by_letter(&self) -> BTreeMap<char, Vec<&str>> {
        let mut groups = BTreeMap::new();
        for s in &self.students {
            groups
                .entry(s.letter())
                .or_insert_with(Vec::new)
                .push(&*s.name);
        }
        groups
    }
}
