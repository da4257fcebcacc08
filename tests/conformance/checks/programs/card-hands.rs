use std::collections::BTreeMap;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Suit {
    Clubs,
    Diamonds,
    Hearts,
    Spades,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Card {
    rank: u8,
    suit: Suit,
}

#[derive(Debug)]
pub enum Hand {
    High(u8),
    Pair(u8),
    TwoPair,
    Three,
    Straight,
    Flush,
    FullHouse,
    Four,
}

pub fn deck() -> Vec<Card> {
    [Suit::Clubs, Suit::Diamonds, Suit::Hearts, Suit::Spades]
        .iter()
        .flat_map(|&suit| (2..=14).map(move |rank| Card { rank, suit }))
        .collect()
}

pub fn classify(mut cards: [Card; 5]) -> Hand {
    cards.sort();
    let mut counts = BTreeMap::new();
    for card in &cards {
        *counts.entry(card.rank).or_insert(0) += 1;
    }
    let mut groups: Vec<(i32, u8)> = counts.into_iter().map(|(rank, n)| (n, rank)).collect();
    groups.sort_by(|a, b| b.cmp(a));
    match groups[..] {
        [(4, _), ..] => Hand::Four,
        [(3, _), (2, _)] => Hand::FullHouse,
        [(3, _), ..] => Hand::Three,
        [(2, _), (2, _), _] => Hand::TwoPair,
        [(2, rank), ..] => Hand::Pair(rank),
        _ if cards.iter().all(|c| c.suit == cards[0].suit) => Hand::Flush,
        [(_, top), .., (_, low)] if top - low == 4 => Hand::Straight,
        _ => Hand::High(cards[4].rank),
    }
}

pub fn flushes(deck: &[Card]) -> usize {
    deck.chunks_exact(5)
        .map(|c| classify(c.try_into().unwrap()))
        .filter(|hand| *hand == Hand::Flush)
        .count()
}
