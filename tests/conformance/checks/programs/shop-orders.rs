#[derive(Debug, Clone)]
pub struct Line {
    pub product: String,
    pub quantity: u32,
    pub unit_price: u64,
}

#[derive(Debug, Default)]
pub struct Order {
    lines: Vec<Line>,
    coupon: Option<String>,
}

pub trait Discount {
    fn off(&self, order: &Order) -> u64;
}

impl<F> Discount for F
where
    F: Fn(&Order) -> u64,
{
    fn off(&self, order: &Order) -> u64 {
        self(order)
    }
}

pub struct ThreeForTwo(pub &'static str);

impl Discount for ThreeForTwo {
    fn off(&self, order: &Order) -> u64 {
        order
            .lines
            .iter()
            .filter(|l| l.product == self.0)
            .map(|l| u64::from(l.quantity / 3) * l.unit_price)
            .sum()
    }
}

impl Order {
    pub fn add(&mut self, product: &str, quantity: u32, unit_price: u64) -> &mut Self {
        self.lines.push(Line {
            product: product.into(),
            quantity,
            unit_price,
        });
        self
    }
    pub fn subtotal(&self) -> u64 {
        self.lines
            .iter()
            .map(|l| l.unit_price * l.quantity as u64)
            .sum()
    }
    pub fn total(&self, discounts: &[&dyn Discount]) -> u64 {
        discounts
            .iter()
            .fold(self.subtotal(), |left, d| left.saturating_sub(d.off(self)))
    }
}

pub fn checkout() -> u64 {
    let mut order = Order::default();
    order.add("tea", 3, 250).add("cup", 1, 900);
    let coupon = |order| {
        if order.coupon.as_deref() == Some("TEN") {
            order.subtotal() / 10
        } else {
            0
        }
    };
    order.total(&[&ThreeForTwo("tea"), &coupon])
}
