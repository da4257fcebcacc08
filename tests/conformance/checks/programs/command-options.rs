use std::path::PathBuf;

pub trait Settings {
    fn standard() -> Self;
    fn version() -> u32;
}

#[derive(Debug)]
pub struct Options {
    pub verbose: u8,
    pub jobs: usize,
    pub output: Option<PathBuf>,
    pub inputs: Vec<PathBuf>,
}

impl Settings for Options {
    fn standard() -> Self {
        Options {
            verbose: 0,
            jobs: std::thread::available_parallelism().map_or(1, usize::from),
            output: None,
            inputs: Vec::new(),
        }
    }
    fn version() -> u32 {
        3
    }
}

pub fn parse<I>(arguments: I) -> Result<Options, Box<dyn std::error::Error>>
where
    I: IntoIterator,
    I::Item: Into<String>,
{
    let mut options: Options = Settings::standard();
    let mut arguments = arguments.into_iter().map(Into::into);
    while let Some(argument) = arguments.next() {
        match argument.as_str() {
            "-v" | "--verbose" => options.verbose += 1,
            "-j" => options.jobs = arguments.next().ok_or("-j needs a number")?.parse()?,
            "-o" => options.output = arguments.next().map(PathBuf::from),
            "--version" => {
                let version = Settings::version();
                return Err(format!("version {version}").into());
            }
            "--" => {
                options.inputs.extend(arguments.by_ref().map(From::from));
                break;
            }
            flag if flag.starts_with('-') => Err(format!("unknown flag {flag}"))?,
            _ => options.inputs.push(argument.into()),
        }
    }
    Ok(options)
}

pub fn from_environment() -> Options {
    parse(std::env::args().skip(1)).unwrap_or_else(|error| {
        eprintln!("{error}");
        std::process::exit(2)
    })
}
