"""Invented names for the city's districts and roads."""

from itertools import product


def _listed(text: str) -> tuple[str, ...]:
    return tuple(name.strip() for name in text.split(","))


HIGHWAY = "Coastal Highway"
COASTWISE = _listed("The Corniche, Tramway Avenue, Grand Boulevard, Aqueduct Road, Ridge Road")
INLAND = _listed(
    """Saltpan Road, Dune Road, Airfield Avenue, Orchard Road, Valley Avenue, Market Road, University Avenue,
    Harbour Road, River Avenue, Quarry Road, Bay Avenue, Cape Road"""
)
DISTRICTS = _listed(
    """Saltpans, South Dunes, Airfield, Long Beach, Lemon Groves, Olive Terraces, White Sands, Stadium,
    Orchards, Spring Valley, Sea Cliffs, Pine Park, Racecourse, Aqueduct, High Pines, Old Town, Market,
    Museum, Vineyards, Eagle Ridge, Lighthouse, Gardens, Station, Citadel, Summit, Harbour, Foundries,
    Riverside, Mill Heights, Marina, Bayview, Quarries, North Bay, Cedar Slopes, Far Cape"""
)
"""From south to north, and from the coast inland."""

_THINGS = _listed(
    """Acacia, Almond, Anchor, Apricot, Arcade, Bakery, Barley, Beacon, Breeze, Canal, Carob, Cedar, Chestnut,
    Cistern, Citron, Clover, Compass, Copper, Coral, Cotton, Cove, Cypress, Dolphin, Driftwood, Eucalyptus,
    Falcon, Fennel, Ferry, Fig, Fountain, Granary, Gull, Harvest, Heron, Horizon, Juniper, Kestrel, Kiln,
    Lagoon, Lantern, Lemon, Limestone, Lotus, Marble, Meadow, Mint, Mosaic, Mulberry, Nutmeg, Oak, Oleander,
    Orange, Oyster, Palm, Pebble, Pelican, Pine, Pistachio, Plum, Pomegranate, Poplar, Pottery, Quince, Reef,
    Saffron, Sail, Sandstone, Sesame, Shell, Silk, Sparrow, Spice, Starling, Sumac, Sunset, Sycamore, Tamarisk,
    Thyme, Tide, Tulip, Turtle, Vine, Walnut, Well, Wheat, Windmill"""
)
_KINDS = _listed("Street, Lane, Way, Row, Terrace, Drive, Rise, Crescent, Place, Parade")
STREETS = tuple(f"{thing} {kind}" for thing, kind in product(_THINGS, _KINDS))
