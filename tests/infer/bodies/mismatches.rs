// Values of the wrong type, and members that are not there.
#[derive(Clone)]
struct Point {
    x: u8,
    y: u8,
}
struct Plain;

trait Left {
    fn side(&self) {}
}
trait Right {
    fn side(&self) {}
}
impl Left for Plain {}
impl Right for Plain {}

fn pair(_a: u8, _b: u8) {}

fn a_branch_against_the_expected_type(flag: bool) -> u8 {
    if flag {
        "one" //~ E0308
    } else {
        2
    }
}

fn a_branch_against_the_one_before(flag: bool) {
    let _value = if flag {
        "one"
    } else {
        2 //~ E0308
    };
}

fn no_else(flag: bool) -> u8 {
    if flag { //~ E0317
        return 1;
    }
}

fn no_value(count: u8) -> u8 { //~ E0308
    count + 1;
}

fn arguments() {
    pair(
        1,
        "two", //~ E0308
    );
    pair( //~ E0308
        "one",
        "two",
    );
    pair(1); //~ E0061
}

fn a_spoilt_initializer_spoils_its_variable() {
    let spoilt: u8 = Plain.missing(); //~ E0599
    spoilt.missing();
    let count: u8 = "one"; //~ E0308
    count.missing(); //~ E0599
}

fn operators(text: &str, count: &mut u8, index: usize, offset: i32) {
    let _ = text + text; //~ E0369
    count += 1; //~ E0368
    let _ = index < offset; //~ E0308
    let _ = -Plain; //~ E0600
    let _ = *index; //~ E0614
    let _ = index[0]; //~ E0608
}

fn members(point: Point) {
    point.z; //~ E0609
    point.clone; //~ E0615
    point.norm(); //~ E0599
    Point::new(); //~ E0599
    Plain.side(); //~ E0034
    vec![Plain].clone(); //~ E0599
}

fn structs() {
    Point { x: 1 }; //~ E0063
    Point { x: 1, y: 2, z: 3 }; //~ E0560
}

fn patterns(point: Point, bytes: Vec<u8>, name: String) {
    let (_x, _y) = point; //~ E0308
    let [_first] = bytes; //~ E0529
    if let "a" = name {} //~ E0308
    let Some(_) = Some(1) else {}; //~ E0308
}

fn casts() {
    Plain as u8; //~ E0605
    1.5 as char; //~ E0604
    1 as bool; //~ E0054
    &[1, 2] as &[u8]; //~ E0605
}

macro_rules! text {
    ($value:expr) => {
        let _text: String = $value;
    };
}

fn in_a_macro_argument() {
    text!(
        1 //~ E0308
    );
}

const LIMIT: u8 = "ten"; //~ E0308

fn a_wrong_index(bytes: &[u8], index: u32) -> &u8 {
    &bytes[index] //~ E0277 next: E0277 E0308
}

fn a_where_clause_hides_the_impl_for_numbers<T>(scale: f64) -> f64
where
    f64: std::ops::Mul<T, Output = f64>,
{
    scale * 2.0 //~ E0308
}

trait Same {
    type This;
}
impl<T> Same for T {
    type This = T;
}

fn a_where_clause_gives_a_concrete_projection_its_value<T>()
where
    u32: Same<This = T>,
{
    let _: <u32 as Same>::This = 1u32; //~ E0308
}
