//! The built-in functions and procedures, ISO 10303-11 clauses 15 and 16.

macro_rules! builtins {
    ($($variant:ident $name:literal $arity:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub(crate) enum Builtin { $($variant,)* }

        impl Builtin {
            /// The one with a name in lower case, and how many arguments it takes.
            pub fn named(name: &str) -> Option<(Self, usize)> {
                match name {
                    $($name => Some((Self::$variant, $arity)),)*
                    _ => None,
                }
            }
        }
    };
}

builtins! {
    Abs "abs" 1, Acos "acos" 1, Asin "asin" 1, Atan "atan" 2, Blength "blength" 1, Cos "cos" 1,
    Exists "exists" 1, Exp "exp" 1, Format "format" 2, Hibound "hibound" 1, Hiindex "hiindex" 1,
    Length "length" 1, Lobound "lobound" 1, Log "log" 1, Log2 "log2" 1, Log10 "log10" 1,
    Loindex "loindex" 1, Nvl "nvl" 2, Odd "odd" 1, Rolesof "rolesof" 1, Sin "sin" 1,
    Sizeof "sizeof" 1, Sqrt "sqrt" 1, Tan "tan" 1, Typeof "typeof" 1, Usedin "usedin" 2,
    Value "value" 1, ValueIn "value_in" 2, ValueUnique "value_unique" 1,
    Insert "insert" 3, Remove "remove" 2,
}

impl Builtin {
    pub fn is_procedure(self) -> bool {
        matches!(self, Self::Insert | Self::Remove)
    }
}
