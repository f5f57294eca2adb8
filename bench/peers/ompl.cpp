// Answers queries with OMPL, for `src/peers/ompl.rs`.
//
//     ompl prm-star MILESTONES     one roadmap serves all the queries
//     ompl connect SECONDS         RRT-Connect, then OMPL's simplifier
//
// It reads `car`, `body` or `arm`, and then five lists, each after its length: the measures (turning
// radius; turn weight; base and links), the footprint or the limits, the bounds, the walls' ends, and
// the queries' states. Both planners try the direct motion first, as plrc does.

#include <ompl/base/ScopedState.h>
#include <ompl/base/objectives/PathLengthOptimizationObjective.h>
#include <ompl/base/spaces/ReedsSheppStateSpace.h>
#include <ompl/geometric/PathSimplifier.h>
#include <ompl/geometric/planners/prm/PRMstar.h>
#include <ompl/geometric/planners/rrt/RRTConnect.h>

#include <algorithm>
#include <chrono>
#include <complex>
#include <iostream>
#include <optional>

namespace ob = ompl::base;
namespace og = ompl::geometric;
using Numbers = std::vector<double>;
using Point = std::complex<double>;
using Points = std::vector<Point>;
using Cost = std::optional<double>;
using Clock = std::chrono::steady_clock;

// OMPL checks a motion at steps, between which no point of the robot moves more than this share of
// the robot's size. So it may clip a corner, which counts in its favour.
constexpr double STEP = 0.02;

Numbers readList() {
  size_t count = 0;
  std::cin >> count;
  Numbers list(count);
  for (double& number : list) std::cin >> number;
  return list;
}

Points paired(const Numbers& numbers) {
  Points points;
  for (size_t i = 0; i + 1 < numbers.size(); i += 2) points.emplace_back(numbers[i], numbers[i + 1]);
  return points;
}

double secondsSince(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

bool isLeft(Point a, Point b, Point p) {
  return (b.real() - a.real()) * (p.imag() - a.imag()) > (b.imag() - a.imag()) * (p.real() - a.real());
}

bool cross(Point a, Point b, Point c, Point d) {
  return isLeft(a, b, c) != isLeft(a, b, d) && isLeft(c, d, a) != isLeft(c, d, b);
}

bool crossesRay(Point a, Point b, Point from) {
  return (a.imag() > from.imag()) != (b.imag() > from.imag()) &&
         isLeft(a, b, from) == (b.imag() > a.imag());
}

// The walls, in a uniform grid of buckets.
class Walls {
 public:
  Walls(const Points& bounds, Points wallEnds, double width)
      : low(bounds[0]), width(width), ends(std::move(wallEnds)) {
    columns = int((bounds[1] - low).real() / width) + 1;
    rows = int((bounds[1] - low).imag() / width) + 1;
    buckets.resize(columns * rows);
    for (size_t wall = 0; wall < ends.size(); wall += 2)
      anyBucket({ends[wall], ends[wall + 1]}, [&](int bucket) {
        buckets[bucket].push_back(wall);
        return false;
      });
    for (int bucket = 0; bucket < columns * rows; bucket++) {
      bool inside = false;
      for (size_t wall = 0; wall < ends.size(); wall += 2)
        inside ^= crossesRay(ends[wall], ends[wall + 1], anchor(bucket));
      isAnchorFree.push_back(inside);
    }
  }

  // Whether a chain of points, or the polygon that it closes, lies in free space.
  bool admit(const Points& chain, bool isClosed) const {
    auto hits = [&](int wall) {
      bool swallowed = false;
      for (size_t i = 1; i < chain.size(); i++) {
        if (cross(chain[i - 1], chain[i], ends[wall], ends[wall + 1])) return true;
        swallowed ^= isClosed && crossesRay(chain[i - 1], chain[i], ends[wall]);
      }
      return swallowed;
    };
    return isFree(chain[1]) && !anyBucket(chain, [&](int bucket) {
             return std::any_of(buckets[bucket].begin(), buckets[bucket].end(), hits);
           });
  }

 private:
  Point low;
  double width;
  int columns, rows;
  Points ends;
  std::vector<std::vector<int>> buckets;
  std::vector<bool> isAnchorFree;

  int column(Point p) const { return std::clamp(int((p - low).real() / width), 0, columns - 1); }
  int row(Point p) const { return std::clamp(int((p - low).imag() / width), 0, rows - 1); }

  // Off the centre, where a wall of round numbers could lie.
  Point anchor(int bucket) const {
    return low + width * Point(bucket % columns + 0.4142, bucket / columns + 0.5773);
  }

  bool isFree(Point p) const {
    int bucket = row(p) * columns + column(p);
    bool free = isAnchorFree[bucket];
    for (int wall : buckets[bucket]) free ^= cross(p, anchor(bucket), ends[wall], ends[wall + 1]);
    return free;
  }

  template <class Test>
  bool anyBucket(const Points& points, Test test) const {
    int left = columns, right = 0, bottom = rows, top = 0;
    for (Point p : points) {
      left = std::min(left, column(p)), right = std::max(right, column(p));
      bottom = std::min(bottom, row(p)), top = std::max(top, row(p));
    }
    for (int y = bottom; y <= top; y++)
      for (int x = left; x <= right; x++)
        if (test(y * columns + x)) return true;
    return false;
  }
};

// A state space that also knows the robot's shape.
struct Robot {
  double size = 0;
  bool isClosed = false;
  virtual ~Robot() = default;
  virtual void place(const ob::State* state, Points& chain) const = 0;
};

template <class Space>
struct Mobile : Space, Robot {
  Points footprint;
  // The furthest that a point of the robot moves for a unit of cost.
  double speed = 1;

  template <class... Arguments>
  Mobile(const Points& corners, const Points& bounds, Arguments... arguments)
      : Space(arguments...), footprint(corners) {
    for (Point a : corners)
      for (Point b : corners) size = std::max(size, std::abs(a - b));
    footprint.push_back(corners[0]);
    isClosed = true;
    ob::RealVectorBounds box(2);
    box.low = {bounds[0].real(), bounds[0].imag()};
    box.high = {bounds[1].real(), bounds[1].imag()};
    this->setBounds(box);
  }

  double reach() const {
    double most = 0;
    for (Point corner : footprint) most = std::max(most, std::abs(corner));
    return most;
  }

  unsigned validSegmentCount(const ob::State* a, const ob::State* b) const override {
    return 1 + speed * this->distance(a, b) / (STEP * size);
  }

  void place(const ob::State* state, Points& chain) const override {
    auto pose = state->as<ob::SE2StateSpace::StateType>();
    Point origin(pose->getX(), pose->getY()), turn = std::polar(1.0, pose->getYaw());
    for (Point corner : footprint) chain.push_back(origin + turn * corner);
  }
};

struct Arm : ob::RealVectorStateSpace, Robot {
  Point base;
  Numbers links;

  Arm(const Numbers& measures, const Points& limits)
      : base(measures[0], measures[1]), links(measures.begin() + 2, measures.end()) {
    for (Point limit : limits) addDimension(limit.real(), limit.imag());
    for (double link : links) size += link;
  }

  static const double* joints(const ob::State* state) { return state->as<StateType>()->values; }

  double distance(const ob::State* a, const ob::State* b) const override {
    double most = 0;
    for (size_t i = 0; i < links.size(); i++) most = std::max(most, std::abs(joints(b)[i] - joints(a)[i]));
    return most;
  }

  unsigned validSegmentCount(const ob::State* a, const ob::State* b) const override {
    double turn = 0, travel = 0;
    for (size_t i = 0; i < links.size(); i++)
      travel += links[i] * std::abs(turn += joints(b)[i] - joints(a)[i]);
    return 1 + travel / (STEP * size);
  }

  void place(const ob::State* state, Points& chain) const override {
    double heading = 0;
    chain.push_back(base);
    for (size_t i = 0; i < links.size(); i++)
      chain.push_back(chain.back() + std::polar(links[i], heading += joints(state)[i]));
  }
};

ob::StateSpacePtr makeSpace(const std::string& kind, const Numbers& measures, const Points& shape,
                            const Points& bounds) {
  if (kind == "arm") return std::make_shared<Arm>(measures, shape);
  if (kind == "car") {
    auto car = std::make_shared<Mobile<ob::ReedsSheppStateSpace>>(shape, bounds, measures[0]);
    car->speed = 1 + car->reach() / measures[0];
    return car;
  }
  auto body = std::make_shared<Mobile<ob::SE2StateSpace>>(shape, bounds);
  body->setSubspaceWeight(1, measures[0]);
  body->speed = std::max(1.0, body->reach() / measures[0]);
  return body;
}

// `solve` would grow the roadmap during a query; this only joins the two ends to it and searches.
struct Roadmap : og::PRMstar {
  Roadmap(const ob::SpaceInformationPtr& info, unsigned milestones) : og::PRMstar(info) {
    auto problem = std::make_shared<ob::ProblemDefinition>(info);
    problem->setOptimizationObjective(std::make_shared<ob::PathLengthOptimizationObjective>(info));
    setProblemDefinition(problem);
    setup();
    growRoadmap(ob::PlannerTerminationCondition([&] { return milestoneCount() >= milestones; }));
  }

  Cost query(const ob::State* from, const ob::State* to) {
    Vertex start = addMilestone(si_->cloneState(from)), goal = addMilestone(si_->cloneState(to));
    return sameComponent(start, goal) ? Cost(constructSolution(start, goal)->length()) : std::nullopt;
  }
};

Cost connect(const ob::SpaceInformationPtr& info, const ob::State* from, const ob::State* to, double seconds) {
  auto problem = std::make_shared<ob::ProblemDefinition>(info);
  problem->setStartAndGoalStates(from, to);
  og::RRTConnect planner(info);
  planner.setProblemDefinition(problem);
  if (planner.ob::Planner::solve(seconds) != ob::PlannerStatus::EXACT_SOLUTION) return std::nullopt;
  auto path = problem->getSolutionPath();
  og::PathSimplifier(info).simplifyMax(*path->as<og::PathGeometric>());
  return path->length();
}

void printList(const char* name, const std::vector<Cost>& list) {
  std::cout << '"' << name << "\": [";
  for (size_t i = 0; i < list.size(); i++) {
    std::cout << (i ? ", " : "");
    list[i] ? std::cout << *list[i] : std::cout << "null";
  }
  std::cout << ']';
}

int main(int count, char** arguments) {
  if (count != 3) return std::cerr << "usage: ompl prm-star MILESTONES | connect SECONDS\n", 2;
  ompl::msg::setLogLevel(ompl::msg::LOG_NONE);
  ompl::RNG::setSeed(1);
  std::string kind;
  std::cin >> kind;
  Numbers measures = readList();
  Points shape = paired(readList()), bounds = paired(readList()), wallEnds = paired(readList());
  Numbers states = readList();

  auto space = makeSpace(kind, measures, shape, bounds);
  const auto& robot = dynamic_cast<const Robot&>(*space);
  Walls walls(bounds, wallEnds, robot.size / 2);
  Points chain;
  auto info = std::make_shared<ob::SpaceInformation>(space);
  info->setStateValidityChecker([&](const ob::State* state) {
    chain.clear();
    robot.place(state, chain);
    return info->satisfiesBounds(state) && walls.admit(chain, robot.isClosed);
  });
  info->setup();

  const double amount = std::stod(arguments[2]);
  const size_t axes = space->getDimension();
  std::optional<Roadmap> roadmap;
  std::cout.precision(12);
  std::cout << '{';
  if (std::string(arguments[1]) == "prm-star") {
    auto start = Clock::now();
    roadmap.emplace(info, amount);
    // The least that it could be stored in: 4 bytes a coordinate and 8 an edge.
    double bytes = 4.0 * axes * roadmap->milestoneCount() + 8.0 * roadmap->edgeCount();
    std::cout << "\"build_seconds\": " << secondsSince(start) << ", \"size\": " << bytes / 1e3 << ", ";
  }

  std::vector<Cost> costs, micros;
  for (auto next = states.begin(); next != states.end();) {
    ob::ScopedState<> from(space), to(space);
    for (auto* end : {&from, &to}) {
      *end = Numbers(next, next + axes);
      end->enforceBounds();
      next += axes;
    }
    auto start = Clock::now();
    costs.push_back(info->checkMotion(from.get(), to.get()) ? from.distance(to)
                    : roadmap ? roadmap->query(from.get(), to.get())
                              : connect(info, from.get(), to.get(), amount));
    micros.push_back(1e6 * secondsSince(start));
  }
  printList("costs", costs);
  std::cout << ", ";
  printList("micros", micros);
  std::cout << "}\n";
}
