//! From a signature, through a set's certificates, to a trusted root.

use std::collections::VecDeque;
use std::sync::OnceLock;

use super::certificate::{Certificate, base64};
use crate::date::Date;
use crate::s101::exchange::Signature;

/// The roots, then the certificates that came with a set.
pub struct Pool(Vec<Member>);

struct Member {
    /// A root has none.
    id: Option<String>,
    certificate: Certificate,
    is_trusted: bool,
    /// The members whose keys signed it.
    issuers: OnceLock<Vec<usize>>,
}

impl Pool {
    pub fn new(roots: &[Certificate], listed: Vec<(String, Certificate)>) -> Self {
        let members =
            roots.iter().map(|root| (None, root.clone())).chain(listed.into_iter().map(|(id, it)| (Some(id), it)));
        let member = |(id, certificate): (_, Certificate)| Member {
            id,
            is_trusted: roots.iter().any(|root| root.is(&certificate)),
            certificate,
            issuers: OnceLock::new(),
        };
        Self(members.map(member).collect())
    }

    /// The reference only says where to look first: in real sets it may match nothing.
    pub fn verify(&self, signature: &Signature, bytes: &[u8], date: Date) -> Result<(), String> {
        let value = base64(&signature.value)?;
        let is_named = |member: &Member| member.id.as_ref() == Some(&signature.certificate);
        let any_named = self.0.iter().any(is_named);
        let candidates =
            || self.0.iter().enumerate().filter(|(_, it)| if any_named { is_named(it) } else { it.id.is_some() });
        let mut refusal = None;
        for (place, Member { certificate, .. }) in candidates() {
            if certificate.key().is_ok_and(|key| key.signed(bytes, &value)) {
                match self.check_chain(place, date) {
                    Ok(()) => return Ok(()),
                    Err(cause) => refusal = refusal.or(Some(cause)),
                }
            }
        }
        Err(refusal.unwrap_or_else(|| match candidates().next().map(|(_, member)| &member.certificate) {
            None => format!("the set lacks its certificate, {}", signature.certificate.escape_debug()),
            Some(certificate) => match certificate.key() {
                Err(cause) => format!("{certificate} {cause}"),
                Ok(_) => format!("the file has changed since it was signed, or was not signed with {certificate}"),
            },
        }))
    }

    /// Breadth first, so that each member is reached once, and by its shortest chain.
    fn check_chain(&self, signer: usize, date: Date) -> Result<(), String> {
        if !self.0[signer].certificate.may_sign_data() {
            return Err(format!("{} is not for signing data", self.0[signer].certificate));
        }
        let mut reached = vec![false; self.0.len()];
        reached[signer] = true;
        let (mut waiting, mut refusal) = (VecDeque::from([(signer, 0)]), String::new());
        while let Some((place, depth)) = waiting.pop_front() {
            let Member { certificate, is_trusted, .. } = &self.0[place];
            if let Err(cause) = certificate.check_on(date) {
                refusal = format!("{certificate} {cause}");
                continue;
            }
            if *is_trusted {
                return Ok(());
            }
            refusal = self.dead_end(place);
            for &issuer in self.issuers(place).iter().filter(|&&issuer| issuer != place) {
                let member = &self.0[issuer];
                if !member.certificate.may_issue(depth, member.is_trusted) {
                    refusal = format!("{certificate} was issued under {}, which may not issue it", member.certificate);
                } else if !std::mem::replace(&mut reached[issuer], true) {
                    waiting.push_back((issuer, depth + 1));
                }
            }
        }
        Err(refusal)
    }

    fn issuers(&self, place: usize) -> &[usize] {
        let own = &self.0[place].certificate;
        let signed = |&other: &usize| {
            own.names_as_issuer(&self.0[other].certificate) && own.is_signed_by(&self.0[other].certificate)
        };
        self.0[place].issuers.get_or_init(|| (0..self.0.len()).filter(signed).collect())
    }

    /// Why a chain would end at this member.
    fn dead_end(&self, place: usize) -> String {
        let own = &self.0[place].certificate;
        if self.issuers(place).contains(&place) {
            format!("{own} is self-signed, and is not a trusted root")
        } else if self.0.iter().any(|member| member.is_trusted && own.names_as_issuer(&member.certificate)) {
            format!("{own} has changed, or was issued by another {} than the trusted one", own.issuer())
        } else {
            format!("{own} was issued by {}, which is not a trusted root", own.issuer())
        }
    }
}
