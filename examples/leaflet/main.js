// Routes between buildings: builds a blob from GeoJSON, then plans as the pins are dragged.

import * as L from "leaflet";
import { Planner } from "plrc";
import { World } from "plrc/build";

const campus = await (await fetch(new URL("campus.geojson", import.meta.url))).json();

// A map this small builds in milliseconds. Build a large one ahead of time, with `plrc build`.
const world = await World.from(campus);
const planner = await Planner.load(world.build({ robot: { kind: "disc", radius: 2 } }));

/** plrc and GeoJSON put longitude first, and Leaflet latitude. @param {number[]} state */
const toLeaflet = ([lng, lat]) => L.latLng(lat, lng);

const map = L.map("map", { zoomSnap: 0.25, attributionControl: false });
map.fitBounds(L.latLngBounds(planner.bounds.map(toLeaflet)));
L.control.scale({ imperial: false }).addTo(map);
L.geoJSON(campus, {
  style: (feature) => ({ className: feature?.properties.water ? "water" : "building" }),
  // Leaflet would take a string as HTML.
  onEachFeature: ({ properties }, layer) =>
    layer.bindTooltip(
      Object.assign(document.createElement("span"), { textContent: properties.name }),
    ),
}).addTo(map);

const route = L.polyline([], { className: "route", interactive: false }).addTo(map);
const pins = [pin("A", [-19.999746, 48.000496]), pin("B", [-19.995772, 48.00268])];
update();

/** @param {string} name @param {number[]} state */
function pin(name, state) {
  const icon = L.divIcon({ html: name, className: "pin", iconSize: [28, 28] });
  return L.marker(toLeaflet(state), { icon, draggable: true }).on("drag", update).addTo(map);
}

function update() {
  const [from, to] = pins.map((pin) => pin.getLatLng()).map(({ lng, lat }) => [lng, lat]);
  // A pin on a roof moves to the nearest free ground within 30 metres.
  const plan = planner.plan(from, to, { snap: 30 });
  route.setLatLngs(plan.path?.map(toLeaflet) ?? []);
  const output = /** @type {HTMLElement} */ (document.querySelector("output"));
  output.textContent = plan.path ? `${plan.cost.toFixed(0)} m` : plan.status.replace("_", " ");
}
