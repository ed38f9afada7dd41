//! Descriptors of what the published MIM declares, made from its table.
//!
//! They serve the compiler's checks alone. The registry reads the table itself, by name.

use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};
use steparm_catalogue::{Attribute, Declaration, Definition, Entity, NamedType, Protocol, Type};
use syn::Ident;

use super::{RT, anonymous, option, register, rust_name};
use crate::names::plain;
use crate::parse::macros::Published;
use crate::parse::path::{Path, Step};

/// The constants that some declarations need, each once.
#[derive(Default)]
struct Closure {
    /// The attributes that need their types; `None` for all of them.
    wanted: Option<Vec<String>>,
    done: Vec<Ident>,
    /// The types that are being described. One that holds itself is cut short.
    open: Vec<String>,
    items: TokenStream,
}

impl Closure {
    /// The name of a constant, which `describe` makes the first time.
    fn constant(
        &mut self,
        name: Ident,
        ty: TokenStream,
        describe: impl FnOnce(&mut Self) -> TokenStream,
    ) -> Ident {
        if !self.done.contains(&name) {
            self.done.push(name.clone());
            let value = describe(self);
            self.items
                .extend(quote!(const #name: &__rt::#ty = &#value;));
        }
        name
    }

    fn declaration(&mut self, declaration: &Declaration) -> TokenStream {
        match declaration {
            Declaration::Entity(entity) => {
                let def = self.entity(entity);
                quote!(#RT::Declaration::of_entity(#def))
            }
            Declaration::Type(named) => {
                let def = self.named_type(named);
                quote!(#RT::Declaration::of_type(#def))
            }
        }
    }

    fn entity(&mut self, entity: &Entity) -> Ident {
        let name = &entity.name;
        let constant = format_ident!("__entity_{name}");
        self.constant(constant, quote!(EntityDef), |closure| {
            let supertypes: Vec<_> = supertypes(entity).map(|it| closure.entity(&it)).collect();
            let attached = entity.attached.iter().filter_map(|attached| {
                let holder = Protocol::AnyMim.entity(&attached.holder)?;
                let mut attributes = holder.attributes.into_iter();
                Some(Attribute {
                    name: attached.name.clone(),
                    ..attributes.find(|it| it.name == attached.value)?
                })
            });
            let attached: Vec<_> = attached.map(|it| closure.attribute(&it)).collect();
            let own = entity.attributes.iter().map(|it| closure.attribute(it));
            quote!(__rt::EntityDef::published(#name, &[#(#supertypes),*], &[#(#own),*], &[#(#attached),*]))
        })
    }

    /// An entity with nothing but its supertypes.
    fn lineage(&mut self, entity: &Entity) -> Ident {
        let name = &entity.name;
        let constant = format_ident!("__lineage_{name}");
        self.constant(constant, quote!(EntityDef), |closure| {
            let supertypes = supertypes(entity).map(|it| closure.lineage(&it));
            quote!(__rt::EntityDef::published(#name, &[#(#supertypes),*], &[], &[]))
        })
    }

    fn attribute(&mut self, attribute: &Attribute) -> TokenStream {
        let Attribute { name, optional, ty } = attribute;
        if self.wanted.as_ref().is_some_and(|all| !all.contains(name)) {
            return quote!(__rt::AttributeDef::named(#name));
        }
        let target = ty.name().and_then(|name| Protocol::AnyMim.entity(name));
        let target = option(target.map(|target| self.lineage(&target)));
        let ty = self.ty(&ty.without_plain_strings());
        quote!(__rt::AttributeDef::published(#name, #ty, #optional, #target))
    }

    fn ty(&mut self, ty: &Type) -> TokenStream {
        let variant = match ty {
            Type::String(_) => quote!(String),
            Type::Binary(_) => quote!(Binary),
            Type::Integer => quote!(Integer),
            Type::Real => quote!(Real),
            Type::Number => quote!(Number),
            Type::Boolean => quote!(Boolean),
            Type::Logical => quote!(Logical),
            Type::Generic => return quote!(__rt::FAULTY_TYPE),
            Type::Aggregate(bounds, member) => {
                let (bounds, member) = (super::shape::bounds(*bounds), self.ty(member));
                quote!(Aggregate(#bounds, &#member))
            }
            Type::Named(name) => return self.by_name(name),
        };
        quote!(__rt::TypeRef::#variant)
    }

    fn by_name(&mut self, name: &str) -> TokenStream {
        let named = match Protocol::AnyMim.entity_name(name).is_some() {
            true => None,
            false => Protocol::AnyMim.declaration(name),
        };
        match named {
            Some(Declaration::Type(named)) if self.open.contains(&named.name) => {
                quote!(__rt::TypeRef::Named(&__rt::TypeDef::known_by_name(#name, __rt::Level::Mim)))
            }
            Some(Declaration::Type(named)) => {
                let def = self.named_type(&named);
                quote!(__rt::TypeRef::Named(#def))
            }
            _ => quote!(__rt::TypeRef::Entity(#name)),
        }
    }

    fn named_type(&mut self, named: &NamedType) -> Ident {
        let name = &named.name;
        let constant = format_ident!("__type_{name}");
        self.constant(constant, quote!(TypeDef), |closure| {
            closure.open.push(name.clone());
            let kind = match &named.definition {
                Definition::Defined(ty) => {
                    let ty = closure.ty(ty);
                    quote!(__rt::TypeKind::Defined(#ty))
                }
                Definition::Select(choices) => {
                    let members = choices.names.iter().map(|name| closure.by_name(name));
                    let extensible = choices.extensible;
                    quote!(__rt::TypeKind::select(#extensible, &[#(#members),*]))
                }
                Definition::Enumeration(choices) => {
                    let (extensible, items) = (choices.extensible, &choices.names);
                    quote!(__rt::TypeKind::enumeration(#extensible, &[#(#items),*]))
                }
            };
            closure.open.pop();
            quote!(__rt::TypeDef::published(#name, #kind))
        })
    }

    fn into_tokens(self) -> TokenStream {
        let items = self.items;
        match items.is_empty() {
            true => items,
            false => quote!(use #RT as __rt; #items),
        }
    }
}

fn supertypes(entity: &Entity) -> impl Iterator<Item = Entity> {
    let names = entity.supertypes.iter();
    names.filter_map(|name| Protocol::AnyMim.entity(name))
}

/// The `Declaration` of a name in a path. A published one needs [`fallbacks`] beside it.
pub fn mim_declaration(name: &Ident) -> TokenStream {
    let text = plain(name);
    if Protocol::AnyMim.name(&text).is_some() {
        let function = format_ident!("__mim_{text}");
        return quote!(#function());
    }
    let name = rust_name(name);
    quote_spanned!(name.span()=> <mim::#name>::declared_with_steparm())
}

/// For each published name in the paths, a function that gives what `mim` has under that name, or
/// else the published declaration: a glob import in an inner block hides an item of the outer one.
pub fn fallbacks<'a>(paths: impl IntoIterator<Item = &'a Path>) -> TokenStream {
    let (mut names, mut attributes) = (Vec::<&Ident>::new(), Vec::new());
    for path in paths {
        path.walk(&mut |step| {
            if let Step::Attribute { name, .. } = step {
                attributes.push(plain(name));
            }
            let is_new = |name: &&Ident| names.iter().all(|known| plain(known) != plain(name));
            let new = step.mim_name().filter(is_new);
            names.extend(new);
        });
    }
    let mut closure = Closure {
        wanted: Some(attributes),
        ..Closure::default()
    };
    let functions = names.into_iter().filter_map(|name| {
        let published = closure.declaration(&Protocol::AnyMim.declaration(&plain(name))?);
        let (function, name) = (format_ident!("__mim_{}", plain(name)), rust_name(name));
        let import = quote_spanned!(name.span()=> mim);
        Some(quote! {
            #[allow(non_camel_case_types, unused_imports, clippy::wildcard_imports)]
            const fn #function() -> #RT::Declaration {
                enum #name {}
                impl #name {
                    const fn declared_with_steparm() -> #RT::Declaration { #published }
                }
                { use #import::*; <#name>::declared_with_steparm() }
            }
        })
    });
    let functions: TokenStream = functions.collect();
    let constants = closure.into_tokens();
    quote!(#constants #functions)
}

/// `use_published!`
pub fn items(entries: &[Published]) -> TokenStream {
    let mut closure = Closure::default();
    let (mut items, mut generated) = (TokenStream::new(), TokenStream::new());
    for entry in entries {
        let (ident, name) = (&entry.ident, plain(&entry.ident));
        let Some(declaration) = Protocol::AnyMim.declaration(&name) else {
            continue;
        };
        let (attributes, visibility) = (&entry.attributes, &entry.visibility);
        let body = rust_item(ident, &declaration);
        items.extend(quote! {
            #(#attributes)*
            #[allow(non_camel_case_types, dead_code, missing_docs, clippy::enum_variant_names)]
            #visibility #body
        });
        let declared = closure.declaration(&declaration);
        let impls = match &declaration {
            Declaration::Entity(entity) => {
                let attributes = entity.attributes.iter().map(|it| ident_of(&it.name));
                super::mim::mim_impls(ident, &name, attributes)
            }
            Declaration::Type(_) => quote! {
                #[diagnostic::do_not_recommend]
                impl #RT::MimField for #ident {
                    const TYPE: #RT::TypeRef = #RT::TypeRef::Named(Self::declared_with_steparm().named_type());
                }
            },
        };
        let (doc, uniques) = (&entry.doc, entry.uniques.iter().map(super::mim::unique));
        let fields = quote!(name: #name, doc: #doc, uniques: &[#(#uniques),*]);
        let registration = register(quote!(Published), quote!(PublishedDef), fields);
        generated.extend(quote! {
            impl #ident {
                #[doc(hidden)]
                pub const fn declared_with_steparm() -> #RT::Declaration { #declared }
            }
            #impls
            const _: () = { #registration };
        });
    }
    let constants = closure.into_tokens();
    let generated = anonymous(quote!(#constants #generated));
    quote!(#items #generated)
}

/// An entity or a select is a bare name, as its parts would need names too.
fn rust_item(ident: &Ident, declaration: &Declaration) -> TokenStream {
    let Declaration::Type(named) = declaration else {
        return quote!(struct #ident {});
    };
    match &named.definition {
        Definition::Select(_) => quote!(enum #ident {}),
        Definition::Enumeration(choices) => {
            let items = choices.names.iter().map(|item| ident_of(item));
            quote!(enum #ident { #(#items),* })
        }
        Definition::Defined(ty) => match ty {
            Type::String(_) => quote!(struct #ident(pub ::std::string::String);),
            Type::Integer => quote!(struct #ident(pub i64);),
            Type::Real | Type::Number => quote!(struct #ident(pub f64);),
            _ => quote!(struct #ident {}),
        },
    }
}

fn ident_of(name: &str) -> Ident {
    rust_name(&format_ident!("{name}"))
}
