use std::collections::HashMap;

pub struct Request {
    pub path: String,
    pub body: String,
}

pub struct Response(pub u16, pub String);

pub trait FromRequest: Sized {
    fn extract(request: &Request) -> Option<Self>;
}

pub trait IntoResponse {
    fn respond(self) -> Response;
}

pub struct Last<T>(pub T);

impl<T: std::str::FromStr> FromRequest for Last<T> {
    fn extract(r: &Request) -> Option<Self> {
        r.path.rsplit('/').next()?.parse().ok().map(Last)
    }
}
impl FromRequest for String {
    fn extract(r: &Request) -> Option<Self> {
        Some(r.body.clone())
    }
}
impl IntoResponse for String {
    fn respond(self) -> Response {
        Response(200, self)
    }
}
impl<T: IntoResponse> IntoResponse for Option<T> {
    fn respond(self) -> Response {
        self.map_or(Response(404, String::new()), T::respond)
    }
}

pub trait Handler<Args> {
    fn handle(&self, request: &Request) -> Option<Response>;
}

macro_rules! handler {
    ($($arg:ident)*) => {
        impl<F, R: IntoResponse, $($arg: FromRequest),*> Handler<($($arg,)*)> for F where F: Fn($($arg),*) -> R {
            fn handle(&self, _request: &Request) -> Option<Response> {
                Some(self($($arg::extract(_request)?),*).respond())
            }
        }
    };
}
handler!();
handler!(A);
handler!(A B);

#[derive(Default)]
pub struct Router {
    routes: HashMap<String, Box<dyn Fn(&Request) -> Response>>,
}

impl Router {
    pub fn route<Args, H: Handler<Args> + 'static>(mut self, prefix: &str, handler: H) -> Self {
        self.routes.insert(
            prefix.into(),
            Box::new(move |r| {
                handler
                    .handle(r)
                    .unwrap_or(Response(400, "bad request".into()))
            }),
        );
        self
    }
}

fn repeat(Last(times): Last<usize>, body: String) -> Option<String> {
    (times < 10).then(|| body.repeat(times))
}

pub fn router() -> Router {
    Router::default()
        .route("/", || "home".to_string())
        .route("/repeat", repeat)
        .route("/double", |Last(n): Last<i32>| (n * 2).to_string())
}
