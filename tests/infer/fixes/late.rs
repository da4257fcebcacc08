// Types that are known, but too late.
pub struct Point {
    x: i64,
}

fn float_method() {
    let radius = 2.0;
    let area = radius.powi(2);
}

fn float_decided_later() -> f32 {
    let radius = 2.;
    let area = radius.sqrt();
    radius
}

fn signed_only() {
    let gap = (3 - 5).abs();
}

fn large_literal() {
    let big = 5_000_000_000;
    big.pow(1);
}

fn closure_field(points: &[Point]) -> i64 {
    let abscissa = |point| point.x;
    abscissa(&points[0])
}

fn closure_never_called() {
    let abscissa = |point| point.x;
}

fn closure_returns_borrow() {
    let trimmed = |text| text.trim();
    trimmed(" a ");
}

fn two_parameters(a: Point, b: Point) -> i64 {
    let gap = |from, to| to.x - from.x;
    gap(a, b)
}

fn through_a_map(point: Point) {
    let mut by_name = std::collections::HashMap::new();
    if let Some(found) = by_name.get("a") {
        println!("{}", found.x);
    }
    by_name.insert("a", point);
}

fn declared_first(point: Point) {
    let mut last = None;
    for _ in 0..2 {
        if let Some(previous) = &last {
            println!("{}", previous.x);
        }
        last = Some(Point { x: point.x });
    }
}

fn method_on_collect(words: Vec<String>) -> usize {
    words.into_iter().collect().len()
}

fn method_on_parse(text: &str) -> u32 {
    text.parse().unwrap().pow(2)
}

fn method_on_sum(values: Vec<f64>) -> f64 {
    values.iter().sum().sqrt()
}

fn closures_have_no_name() {
    let mut steps = Vec::new();
    steps[0].0.count_ones();
    steps.push((1u8, || ()));
}

fn indexed_cast(bytes: [u8; 2]) -> f64 {
    bytes.iter().copied().map(Into::into).max().unwrap() as f64
}

fn closure_stores_borrow() {
    let mut kept: Vec<&str> = Vec::new();
    let mut keep = |text| {
        if text.len() > 1 {
            kept.push(text);
        }
    };
    keep("ab");
}
