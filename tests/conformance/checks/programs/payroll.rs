use std::collections::HashMap;

#[derive(Debug, Clone, PartialEq)]
pub enum Pay {
    Salary(u32),
    Hourly { rate: u32, hours: Vec<u8> },
    Commission { base: u32, sales: Vec<u32> },
}

#[derive(Debug, Clone)]
pub struct Employee {
    pub name: String,
    pub team: String,
    pub pay: Pay,
}

impl Pay {
    pub fn monthly(&self) -> u32 {
        match self {
            Pay::Salary(yearly) => yearly / 12,
            Pay::Hourly { rate, hours } => rate * hours.iter().map(|&h| u32::from(h)).sum::<u32>(),
            Pay::Commission { base, sales } => {
                base + sales
                    .iter()
                    .filter(|&&s| s > 100)
                    .map(|s| s / 20)
                    .sum::<u32>()
            }
        }
    }
}

pub fn by_team(staff: &[Employee]) -> HashMap<&str, u32> {
    let mut totals = HashMap::new();
    for Employee { team, pay, .. } in staff {
        *totals.entry(team.as_str()).or_insert(0) += pay.monthly();
    }
    totals
}

pub fn raise(staff: &mut Vec<Employee>, percent: u32) {
    for employee in staff.iter_mut() {
        let (Pay::Salary(amount)
        | Pay::Hourly { rate: amount, .. }
        | Pay::Commission { base: amount, .. }) = &mut employee.pay;
        *amount += *amount * percent / 100;
    }
}

pub fn top_earners(staff: &[Employee], floor: u32) -> Vec<String> {
    staff
        .filter(|e| e.pay.monthly() > floor)
        .map(|e| e.name.clone())
        .collect()
}
