// The progressive party of Smith, Brailsford, Hubbard and Williams, as Walser solves it.
import { anyOf, times } from "../../base/lists";
import { counted } from "../../base/numbers";
import { integer } from "../../base/parameters";
import { total } from "../../base/statistics";
import { quoted } from "../../base/words";
import { checking } from "../../instance/finite/breaches";
import { factsOf, inspectRepeats, solutionEntries, solutionList, solutionName } from "../../instance/finite/fields";
import { defineKind } from "../../instance/kind";
import { routesOf, rules } from "./check";
import { decisions } from "./decisions";
import { fewestHosts, firstCast, hostsFor, rolesOf } from "./hosts";
import { type Party, roleOf, schema, spareOf } from "./schema";
import { methods, pb } from "./search";
import { views } from "./views";

const parameters = {
  boats: integer(42, 2, 500, "Boats"),
  periods: integer(6, 1, 100, "Periods"),
};

export const kind = defineKind({
  schema,
  names: [{ noun: "boat", defined: ["boats/*/name"], used: ["hosts/*"] }],
  inspect(party, findings) {
    inspectRepeats(party.hosts, ["hosts"], findings);
    party.boats.forEach((boat, b) => {
      if (boat.host !== undefined && boat.host !== roleOf(party, boat)) {
        findings.error("bad-value", ["boats", b, "host"], 'this contradicts the list of "hosts"');
      } else if (roleOf(party, boat) && spareOf(boat) < 0) {
        findings.error("bad-value", ["boats", b, "capacity"], `the host ${quoted(boat.name)} cannot hold its own crew`);
      }
    });
  },
  build(party, _, findings): Party {
    if (fewestHosts(party) === undefined) {
      const message = "the possible hosts are too few for the periods, or too small to hold everyone";
      findings.warning("cannot-be-met", { path: [party.hosts ? "hosts" : "boats"], key: true }, message);
      return party;
    }
    const { bound, open } = rolesOf(party);
    const cast = { hosts: [...bound, ...open], guests: [] };
    party.boats.forEach(({ name }, b) => {
      const fitting = hostsFor(party, cast, b).length;
      if (cast.hosts.includes(b) || fitting >= party.periods) return;
      const message = `the crew of ${quoted(name)} fits ${counted(fitting, "host")}, but needs ${party.periods}`;
      findings.warning("cannot-be-met", ["boats", b, "crew"], message);
    });
    return party;
  },
  ...checking(rules, views),
  solutionToJson({ json: party }, values) {
    const routes = routesOf(party, values).map((route) => route.map((place) => party.boats[place].name));
    const entries = party.boats.map(({ name }, b) => [name, routes[b]] as const);
    return { guests: Object.fromEntries(entries.filter(([name, route]) => route.some((place) => place !== name))) };
  },
  solutionFromJson({ json: { boats, periods } }, solution) {
    const places = solutionEntries(solution, "guests", boats, false).flatMap((route, b) => {
      if (route === undefined) return times(periods, () => b);
      return solutionList(route, periods, boats[b].name).map((name) => solutionName(boats, name, "boats"));
    });
    return Int32Array.from(places);
  },
  statistics({ json: party }, options) {
    const { boats, periods } = party;
    const { hosts, guests } = firstCast(party);
    const { variables, constraints } = pb.size(party, options);
    const counts = {
      boats: boats.length,
      periods,
      people: total(boats.map(({ crew }) => crew)),
      fewestHosts: fewestHosts(party),
    };
    const model = {
      hosts: hosts.length,
      spareCapacity: total(hosts.map((b) => spareOf(boats[b]))),
      guestCrew: total(guests.map((b) => boats[b].crew)),
      variables,
      constraints,
    };
    return { json: { ...counts, ...model }, sections: [factsOf(counts), factsOf(model, "The pb model")] };
  },
  hover({ json: party }, [field, index]) {
    if (field !== "boats" || typeof index !== "number") return undefined;
    const boat = party.boats[index];
    const others = party.boats.filter((other) => other !== boat);
    const facts = {
      spareCapacity: spareOf(boat),
      crewsThatFitAboard: others.filter(({ crew }) => crew <= spareOf(boat)).length,
      boatsThatItsCrewFits: others.filter((other) => boat.crew <= spareOf(other)).length,
    };
    return [factsOf(facts, `Boat ${boat.name}`)];
  },
  decisions: ({ json }) => decisions(json),
  generator: {
    parameters,
    generate: ({ boats, periods }, random) => ({
      problem: "party",
      format: 1,
      periods,
      boats: times(boats, (b) => ({
        name: `Boat ${b + 1}`,
        capacity: anyOf([6, 6, 7, 8, 8, 10, 12], random),
        crew: anyOf([1, 2, 2, 2, 2, 3, 4, 4, 5], random),
      })),
    }),
  },
  methods,
});
