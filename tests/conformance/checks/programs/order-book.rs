use std::cmp::Reverse;
use std::collections::{BTreeMap, VecDeque};

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Side {
    Buy,
    Sell,
}

#[derive(Debug, Clone)]
pub struct Order {
    pub id: u64,
    pub side: Side,
    pub price: u32,
    pub quantity: u32,
}

#[derive(Default)]
pub struct Book {
    bids: BTreeMap<Reverse<u32>, VecDeque<Order>>,
    asks: BTreeMap<u32, VecDeque<Order>>,
}

fn fill<K: Ord>(
    levels: &mut BTreeMap<K, VecDeque<Order>>,
    limit: K,
    order: &mut Order,
) -> Vec<(u64, u32)> {
    let mut trades = Vec::new();
    while let Some(mut level) = levels
        .first_entry()
        .filter(|l| *l.key() <= limit && order.quantity > 0)
    {
        let Some(resting) = level.get_mut().front_mut() else {
            level.remove();
            continue;
        };
        let n = order.quantity.min(resting.quantity);
        resting.quantity -= n;
        order.quantity -= n;
        trades.push((resting.id, n));
        level.get_mut().retain(|o| o.quantity > 0);
    }
    trades
}

impl Book {
    pub fn submit(&mut self, mut order: Order) -> Vec<(u64, u32)> {
        let price = order.price;
        let (trades, queue) = match order.side {
            Side::Buy => (
                fill(&mut self.asks, price, &mut order),
                self.bids.entry(Reverse(price)).or_default(),
            ),
            Side::Sell => (
                fill(&mut self.bids, Reverse(price), &mut order),
                self.asks.entry(price).or_default(),
            ),
        };
        queue.push_back(order);
        trades
    }
    pub fn spread(&self) -> Option<u32> {
        let bid = self.bids.keys().next()?;
        let ask = self.asks.keys().next()?;
        Some(ask - bid)
    }
}
