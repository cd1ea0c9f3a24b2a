//! From the common options to a ring and the polynomials in it.

use std::cell::{Cell, OnceCell};
use std::io::{self, Read};
use std::path::Path;
use std::str::FromStr;

use escalier::{BigRational, Context, Error, ErrorKind, Field, Ideal, InputFile, Order, Polynomial, Result, Ring};

use crate::errors::{invalid, within};
use crate::options::Options;

/// The most bytes that are read from one file.
const LARGEST_FILE: usize = 1 << 31;

/// A text of polynomials, and what messages call it.
struct Source {
    name: String,
    text: String,
}

/// The common options, with their files loaded.
pub struct Job<'a> {
    pub options: &'a Options,
    sources: Vec<Source>,
    /// What an msolve file says of the variables and the field.
    declared: Option<(Vec<String>, Field)>,
    /// The ring that the input was read in.
    pub ring: OnceCell<Ring>,
    point_is_used: Cell<bool>,
    algorithm_is_used: Cell<bool>,
}

impl<'a> Job<'a> {
    pub fn load(options: &'a Options) -> Result<Self> {
        let (mut sources, mut declared) = (Vec::new(), None);
        for path in &options.file {
            let name = if path == Path::new("-") { "standard input".into() } else { path.display().to_string() };
            let file = load(path, options.memory.unwrap_or(usize::MAX).min(LARGEST_FILE)).map_err(within(&name))?;
            if declared.is_some() && file.declared.is_some() && declared != file.declared {
                return Err(invalid(format!("{name} declares another ring than the file before it")));
            }
            declared = declared.or(file.declared);
            sources.push(Source { name, text: file.text });
        }
        let arguments = options.polynomials.iter().zip(1..);
        sources
            .extend(arguments.map(|(text, number)| Source { name: format!("argument {number}"), text: text.clone() }));
        let (point_is_used, algorithm_is_used) = Default::default();
        Ok(Self { options, sources, declared, ring: OnceCell::new(), point_is_used, algorithm_is_used })
    }

    /// Starts to describe how the command wants its input read.
    pub fn input(&self) -> Reader<'_> {
        let (weyl, order) = (self.options.weyl, self.options.order.as_deref());
        Reader { job: self, weyl, order, default_order: None, further: Vec::new() }
    }

    /// The algorithm that `--algorithm` names.
    pub fn algorithm<A: FromStr<Err = Error>>(&self) -> Result<A> {
        self.algorithm_is_used.set(true);
        self.options.algorithm.parse()
    }

    /// The order that `--order` names, if it is given, for this many variables.
    pub fn order(&self, variables: usize) -> Result<Option<Order>> {
        self.options.order.as_deref().map(|text| Order::parse(text, variables).map_err(within("--order"))).transpose()
    }

    /// The point that `--at` names, if it is given. It has a coordinate for each of `input.variables`.
    pub fn point(&self, input: &Input, ctx: &Context) -> Result<Option<Vec<BigRational>>> {
        self.point_is_used.set(true);
        let Some(text) = &self.options.at else { return Ok(None) };
        let point = numbers("--at", text, ctx)?;
        if point.len() != input.variables {
            let (given, needed) = (point.len(), input.variables);
            return Err(invalid(format!("--at needs one coordinate for each variable: {needed}, not {given}")));
        }
        Ok(Some(point))
    }

    /// Fails if the command has passed over an option that asks for another computation.
    pub fn refuse_unused_options(&self) -> Result<()> {
        if self.options.at.is_some() && !self.point_is_used.get() {
            return Err(invalid("this command takes no point; leave out --at"));
        }
        if self.options.algorithm != "auto" && !self.algorithm_is_used.get() {
            return Err(invalid("this command has no choice of algorithm; leave out --algorithm"));
        }
        Ok(())
    }

    fn field(&self) -> Result<Field> {
        let Some(given) = &self.options.characteristic else {
            return Ok(self.declared.as_ref().map_or(Field::RATIONALS, |(_, field)| *field));
        };
        let word = given.try_into().map_err(|_| invalid("the characteristic must be 0 or a prime below 2^63"));
        word.and_then(Field::new).map_err(within("--char"))
    }
}

fn load(path: &Path, limit: usize) -> Result<InputFile> {
    let unreadable = |error: io::Error| invalid(format!("cannot be read: {error}"));
    let stream: Box<dyn Read> = match path == Path::new("-") {
        true => Box::new(io::stdin()),
        false => Box::new(std::fs::File::open(path).map_err(unreadable)?),
    };
    let mut bytes = Vec::new();
    if stream.take(limit as u64 + 1).read_to_end(&mut bytes).map_err(unreadable)? > limit {
        return Err(Error::new(ErrorKind::LimitExceeded, format!("the input is longer than {limit} bytes")));
    }
    InputFile::decode(bytes)
}

/// The rational numbers that an option lists.
pub fn numbers(option: &str, text: &str, ctx: &Context) -> Result<Vec<BigRational>> {
    let ring = Ring::new::<&str>(Field::RATIONALS, &[], Order::lex(0))?;
    let constants = Polynomial::parse_list(&ring, text, ctx).map_err(within(option))?;
    Ok(constants.iter().map(|constant| constant.term(0).map(|(_, value)| value).unwrap_or_default()).collect())
}

/// How a command wants its input read.
pub struct Reader<'a> {
    job: &'a Job<'a>,
    weyl: bool,
    order: Option<&'a str>,
    default_order: Option<fn(usize, usize) -> Order>,
    further: Vec<(&'a str, &'a str)>,
}

impl<'a> Reader<'a> {
    /// The input is operators, even without `--weyl`.
    pub fn weyl(self) -> Self {
        Self { weyl: true, ..self }
    }

    /// The order without `--order`, from the numbers of variables and of parameters, in place of `dp`.
    pub fn default_order(self, order: fn(usize, usize) -> Order) -> Self {
        Self { default_order: Some(order), ..self }
    }

    /// `--order` is not for the ring of the input. The command asks [`Job::order`] for it.
    pub fn ignoring_order(self) -> Self {
        Self { order: None, ..self }
    }

    /// An option holds polynomials too, whose names count when the variables are taken from the input.
    pub fn also(mut self, option: &'a str, text: &'a str) -> Self {
        self.further.push((option, text));
        self
    }

    pub fn read(self, ctx: &Context) -> Result<Input> {
        let (field, (variables, parameters)) = (self.job.field()?, self.names(ctx)?);
        let first_parameter = if self.weyl { 2 * variables.len() } else { variables.len() };
        let count = first_parameter + parameters.len();
        let order = match (self.order, self.default_order) {
            (None, None) => Order::degrevlex(count),
            (None, Some(order)) => order(variables.len(), parameters.len()),
            (Some(text), _) if self.weyl && text.starts_with("nakayama") => {
                Order::local_weyl(text.parse().map_err(within("--order"))?, variables.len(), parameters.len())
            }
            // An order may leave out the parameters, which then only break its ties.
            (Some(text), _) => Order::parse(text, count).or_else(|error| {
                let own = Order::parse(text, first_parameter).map_err(|_| within("--order")(error))?;
                Ok(Order::block(&[own, Order::degrevlex(parameters.len())]))
            })?,
        };
        let ring = match self.weyl {
            true => Ring::weyl(field, &variables, &parameters, order)?,
            false => Ring::new(field, &[&variables[..], &parameters].concat(), order)?,
        };
        let mut polynomials = Vec::new();
        for Source { name, text } in &self.job.sources {
            polynomials.extend(Polynomial::parse_list(&ring, text, ctx).map_err(within(name))?);
        }
        if polynomials.is_empty() && count == 0 {
            return Err(Error::new(ErrorKind::Parse, "the input is empty"));
        }
        self.job.ring.get_or_init(|| ring.clone());
        Ok(Input { ring, polynomials, variables: variables.len(), parameters: (first_parameter..count).collect() })
    }

    /// The variables, without derivations, and the parameters.
    fn names(&self, ctx: &Context) -> Result<(Vec<String>, Vec<String>)> {
        let listed =
            |option, text: &Option<String>| text.as_deref().map(Ring::parse_names).transpose().map_err(within(option));
        let Job { options, declared, .. } = self.job;
        let mut parameters = listed("--params", &options.params)?.unwrap_or_default();
        let is_variable = |name: &String| !parameters.contains(name);
        let in_file =
            declared.as_ref().map(|(names, _)| names.iter().filter(|name| is_variable(name)).cloned().collect());
        let given: Option<Vec<String>> = listed("--vars", &options.vars)?.or(in_file);
        let mut used = match given {
            Some(_) if self.weyl => self.used_names(ctx).unwrap_or_default(),
            Some(variables) => return Ok((variables, parameters)),
            None => self.used_names(ctx)?,
        };
        used.retain(is_variable);
        if !self.weyl {
            return Ok((used, parameters));
        }
        // In operators s, s1, s2, ... are central without being declared, and dx tells of a variable x.
        let is_central = |name: &String| {
            let is_declared = given.as_ref().map_or(used.contains(&format!("d{name}")), |given| given.contains(name));
            name.trim_end_matches(|c: char| c.is_ascii_digit()) == "s" && !is_declared
        };
        let (central, others): (Vec<String>, Vec<String>) = used.iter().cloned().partition(is_central);
        parameters.splice(0..0, central);
        let stems = others
            .iter()
            .map(|name| name.strip_prefix('d').filter(|x| x.starts_with(char::is_alphabetic)).unwrap_or(name));
        let stems: Vec<String> = stems.map(|stem| format!("{stem}^1")).collect();
        Ok((given.map_or_else(|| Ring::names_in(&stems.join(","), ctx), Ok)?, parameters))
    }

    fn used_names(&self, ctx: &Context) -> Result<Vec<String>> {
        let sources = self.job.sources.iter().map(|source| (source.name.as_str(), source.text.as_str()));
        let (names, texts): (Vec<&str>, Vec<&str>) = sources.chain(self.further.iter().copied()).unzip();
        if let [text] = texts[..] {
            return Ring::names_in(text, ctx).map_err(within(names[0]));
        }
        // The texts are judged together, but a fault is best shown in the one that holds it.
        Ring::names_in(&texts.join("\n;\n"), ctx).map_err(|error| {
            let alone = |(name, text): (&&str, &&str)| Ring::names_in(text, ctx).err().map(within(name));
            names.iter().zip(&texts).find_map(alone).unwrap_or(error)
        })
    }
}

/// The polynomials that a command works on. The ring has the variables, then any derivations, then the parameters.
pub struct Input {
    pub ring: Ring,
    pub polynomials: Vec<Polynomial>,
    /// The number of variables, without derivations and parameters.
    pub variables: usize,
    /// The positions of the parameters in the ring.
    pub parameters: Vec<usize>,
}

impl Input {
    pub fn ideal(&self) -> Result<Ideal> {
        Ideal::new(&self.ring, self.polynomials.clone())
    }

    /// The polynomial of a command that takes exactly one.
    pub fn single(&self) -> Result<&Polynomial> {
        match &self.polynomials[..] {
            [only] => Ok(only),
            all => Err(invalid(format!("this command takes one polynomial, not {}", all.len()))),
        }
    }

    /// The one polynomial that an option holds.
    pub fn polynomial(&self, option: &str, text: &str, ctx: &Context) -> Result<Polynomial> {
        Polynomial::parse(&self.ring, text, ctx).map_err(within(option))
    }

    /// The polynomials that an option lists.
    pub fn list(&self, option: &str, text: &str, ctx: &Context) -> Result<Vec<Polynomial>> {
        Polynomial::parse_list(&self.ring, text, ctx).map_err(within(option))
    }

    /// The positions of the variables that an option lists.
    pub fn positions(&self, option: &str, text: &str) -> Result<Vec<usize>> {
        let unknown = |name| Error::new(ErrorKind::Parse, format!("unknown variable `{name}`"));
        let position = |name: String| self.ring.index_of(&name).ok_or_else(|| unknown(name));
        Ring::parse_names(text).and_then(|names| names.into_iter().map(position).collect()).map_err(within(option))
    }
}
