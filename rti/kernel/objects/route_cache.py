"""Bounds the cached routes, and drops them when what they were worked out from changes."""

from rti.kernel import traffic
from rti.kernel.state import Federation, Instance, Route

_MOST_ROUTES = 65_536


def keep(route: Route) -> Route:
    """Enters a route that is about to be cached."""
    federation = route.sender.federation
    if len(federation.live_routes) >= _MOST_ROUTES:
        forget_routes(federation)
    federation.live_routes.append(route)
    return route


def forget_routes(federation: Federation) -> None:
    federation.routing_version += 1
    if not federation.live_routes:
        return
    traffic.catch_up(federation)
    for route in federation.live_routes:
        route.sender.interaction_routes.clear()
        route.sender.region_routes.clear()
        route.sender.block_plans.clear()
    federation.live_routes = []
    for table in federation.route_tables.values():
        table.updates.clear()
        table.directed.clear()


def reroute(federation: Federation, instance: Instance) -> None:
    """For an instance whose owners or viewers have changed."""
    if instance.routes is not None:
        instance.routes = None
        federation.routing_version += 1
