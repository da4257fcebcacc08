use std::fmt;
use std::time::Duration;

#[derive(Debug, Clone)]
pub struct Track {
    pub title: String,
    pub artist: String,
    pub length: Duration,
    pub rating: Option<u8>,
}

pub struct Playlist(pub Vec<Track>);

impl fmt::Display for Track {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let seconds = self.length.as_secs();
        write!(
            f,
            "{} - {} ({}:{:02})",
            self.artist,
            self.title,
            seconds / 60,
            seconds % 60
        )
    }
}

impl fmt::Display for Vec<Track> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (n, track) in (1..).zip(self.iter()) {
            writeln!(f, "{n}. {track}")?;
        }
        Ok(())
    }
}

impl std::ops::Deref for Playlist {
    type Target = [Track];
    fn deref(&self) -> &[Track] {
        &self.0
    }
}

impl Playlist {
    pub fn length(&self) -> Duration {
        self.iter().map(|t| t.length).sum()
    }
    pub fn favourites(&self) -> (Vec<&Track>, Vec<&Track>) {
        self.iter().partition(|t| t.rating.is_some_and(|r| r >= 4))
    }
    pub fn shuffle(&mut self, mut seed: u64) {
        for i in (1..self.len()).rev() {
            seed ^= seed << 13;
            seed ^= seed >> 7;
            self.0.swap(i, seed as usize % (i + 1));
        }
    }
}
