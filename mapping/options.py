"""The settings that change what the mapping publishes."""

from typing import Annotated

from msgspec import Meta, Struct

from mapping.profiles import PROFILES, parse_local_field, parse_place


class MappingOptions(Struct, frozen=True, forbid_unknown_fields=True, cache_hash=True):
    """Local practice, and what is public."""

    profiles: Annotated[
        tuple[str, ...], Meta(description="Local practice to follow: any of libis, libis-older, bnf, sudoc and koha.")
    ] = ()
    local_fields: Annotated[
        tuple[str, ...],
        Meta(
            description="The library's own fields, each read as a standard field or published with a property: "
            '"959 = 330", "995$k = 852$j", "authority 909$a = 300$a", "990$a = http://schema.org/award". '
            "What is named here becomes public."
        ),
    ] = ()
    public: Annotated[
        tuple[str, ...],
        Meta(description='Fields and subfields to show although they are not public by default: "authority 810".'),
    ] = ()
    private: Annotated[
        tuple[str, ...],
        Meta(description='Further fields and subfields to keep out of everything published: "317", "010$d".'),
    ] = ()
    own_prefixes: Annotated[
        tuple[str, ...],
        Meta(
            description="Beginnings of the addresses in field 003 that are this site's own, besides the base URI: "
            '"https://example.org/ark:/12345/". Such an address is the URI of the record.'
        ),
    ] = ()

    def __post_init__(self) -> None:
        for name in self.profiles:
            if name not in PROFILES:
                raise ValueError(f"there is no profile {name!r}: choose from {', '.join(PROFILES)}")
        for line in self.local_fields:
            parse_local_field(line)
        for place in (*self.public, *self.private):
            parse_place(place)
        for place in self.private:
            if parse_place(place).tag == "001":
                raise ValueError("001 cannot be private: it is part of each record's URI")
        for prefix in self.own_prefixes:
            if not prefix.startswith(("http://", "https://")) or prefix.count("/") < 3:
                raise ValueError(f"{prefix!r} is no own prefix: write it as https://example.org/ or with a path")

    def follows(self, profile: str) -> bool:
        """Whether a profile is on. Older LIBIS practice is mapped as today's is."""
        return profile in self.profiles or (profile == "libis" and "libis-older" in self.profiles)
