// The federate of `rti bench`, for any RTI with the IEEE 1516-2010 C++ API.
// rti/bench/workload.py describes the phases; docs/performance.md says how to compile this.
//
// Usage: federate FOM [irregular] DESIGNATOR INDEX FEDERATES OBJECTS SECONDS

#include <RTI/NullFederateAmbassador.h>
#include <RTI/RTI1516.h>
#include <RTI/time/HLAfloat64Interval.h>
#include <RTI/time/HLAfloat64Time.h>

#include <chrono>
#include <ctime>
#include <iostream>
#include <memory>
#include <set>
#include <stdexcept>
#include <thread>

#include "irregular.h"
#include "uniform.h"

namespace {

using namespace rti1516e;
using Clock = std::chrono::steady_clock;

constexpr double warmingShare = 0.25, connectSeconds = 30;
constexpr unsigned warmingSteps = 3;
const std::wstring federation = L"Bench";

double secondsBetween(Clock::time_point start, Clock::time_point end) {
  return std::chrono::duration<double>(end - start).count();
}

class Federate : public NullFederateAmbassador {
 public:
  Federate(RTIambassador& rti, const Seat& seat, Workload& workload) : rti_(rti), seat_(seat), workload_(workload) {}

  void join() {
    connect();
    try {
      rti_.createFederationExecution(federation, seat_.fom, L"HLAfloat64Time");
    } catch (const FederationExecutionAlreadyExists&) {
    }
    rti_.joinFederationExecution(L"federate-" + std::to_wstring(seat_.index), L"bench", federation);
    rti_.enableTimeRegulation(HLAfloat64Interval(1));
    waitUntil([&] { return regulating_; });
    rti_.enableTimeConstrained();
    waitUntil([&] { return constrained_; });

    const ObjectClassHandle source = workload_.declare();
    while (objects_.size() < seat_.objects) objects_.push_back(rti_.registerObjectInstance(source));
    // Whoever has discovered every object knows that every federate has joined.
    waitUntil([&] { return discovered_ == (seat_.federates - 1) * seat_.objects; });
    synchronize(L"ready");
  }

  void run() {
    unsigned long steps = 0, updates = 0, sent = 0;
    std::clock_t processorSince = 0;
    Phase& phase = workload_.phase;
    Clock::time_point now = Clock::now(), warmingSince = now, timedSince = now;
    while (phase != last) {
      ++step_;
      if (seat_.index == 0 && phase == timed && secondsBetween(timedSince, now) >= seat_.seconds)
        phase = last;
      else if (seat_.index == 0 && step_ > warmingSteps &&
               secondsBetween(warmingSince, now) >= seat_.seconds * warmingShare)
        phase = timed;
      const unsigned sentNow = exchange();
      now = Clock::now();
      if (phase == warming) {
        timedSince = now;
        processorSince = std::clock();
      } else {
        if (seat_.index == 0 && steps == 0) std::cout << "timing" << std::endl;
        ++steps;
        updates += received_;
        sent += sentNow;
      }
      if (step_ == 1) warmingSince = now;
    }
    const double processorSeconds = static_cast<double>(std::clock() - processorSince) / CLOCKS_PER_SEC;
    if (seat_.index == 0) std::cout << "timing" << std::endl;
    synchronize(L"done");
    rti_.resignFederationExecution(CANCEL_THEN_DELETE_THEN_DIVEST);
    rti_.disconnect();
    std::cout << R"({"report": {"steps": )" << steps << R"(, "updates": )" << updates << R"(, "seconds": )"
              << secondsBetween(timedSince, now) << R"(, "sent": )" << sent << R"(, "processor_seconds": )"
              << processorSeconds << "}}" << std::endl;
  }

 private:
  template <typename Condition>
  void waitUntil(Condition holds) {
    while (!holds()) rti_.evokeCallback(10);
  }

  // The server is started together with its federates, and may not be listening yet.
  void connect() {
    for (const Clock::time_point start = Clock::now();;) {
      try {
        return rti_.connect(*this, HLA_EVOKED, seat_.designator);
      } catch (const Exception&) {
        if (secondsBetween(start, Clock::now()) > connectSeconds) throw;
        std::this_thread::sleep_for(std::chrono::milliseconds(20));
      }
    }
  }

  void synchronize(const std::wstring& label) {
    if (seat_.index == 0) rti_.registerFederationSynchronizationPoint(label, VariableLengthData());
    waitUntil([&] { return announced_.count(label) != 0; });
    rti_.synchronizationPointAchieved(label);
    waitUntil([&] { return synchronized_.count(label) != 0; });
  }

  // Returns how many messages it sent.
  unsigned exchange() {
    const HLAfloat64Time time(step_);
    received_ = 0;
    granted_ = false;
    const unsigned sent = workload_.send(objects_, step_, time);
    rti_.timeAdvanceRequest(time);
    waitUntil([&] { return granted_; });
    if (!workload_.complete())
      throw std::runtime_error("wrong delivery at step " + std::to_string(step_) + ": " + std::to_string(received_) +
                               " messages came in timestamp order, and some are missing, repeated or damaged");
    return sent;
  }

  void reflect(const AttributeHandleValueMap& values, OrderType order) {
    if (order != TIMESTAMP) return;
    ++received_;
    workload_.reflect(values);
  }

  void receive(InteractionClassHandle kind, const ParameterHandleValueMap& values, OrderType order) {
    if (order != TIMESTAMP) return;
    ++received_;
    workload_.receive(kind, values);
  }

  // The callbacks say noexcept because that fits the standard's headers with or without their throw lists.
  void reflectAttributeValues(ObjectInstanceHandle, const AttributeHandleValueMap& values,
                              const VariableLengthData&, OrderType, TransportationType, const LogicalTime&,
                              OrderType order, SupplementalReflectInfo) noexcept override {
    reflect(values, order);
  }
  void reflectAttributeValues(ObjectInstanceHandle, const AttributeHandleValueMap& values,
                              const VariableLengthData&, OrderType, TransportationType, const LogicalTime&,
                              OrderType order, MessageRetractionHandle,
                              SupplementalReflectInfo) noexcept override {
    reflect(values, order);
  }
  void receiveInteraction(InteractionClassHandle kind, const ParameterHandleValueMap& values, const VariableLengthData&,
                          OrderType, TransportationType, const LogicalTime&, OrderType order,
                          SupplementalReceiveInfo) noexcept override {
    receive(kind, values, order);
  }
  void receiveInteraction(InteractionClassHandle kind, const ParameterHandleValueMap& values, const VariableLengthData&,
                          OrderType, TransportationType, const LogicalTime&, OrderType order, MessageRetractionHandle,
                          SupplementalReceiveInfo) noexcept override {
    receive(kind, values, order);
  }
  void discoverObjectInstance(ObjectInstanceHandle, ObjectClassHandle, const std::wstring&) noexcept override {
    ++discovered_;
  }
  void discoverObjectInstance(ObjectInstanceHandle, ObjectClassHandle, const std::wstring&,
                              FederateHandle) noexcept override {
    ++discovered_;
  }
  void announceSynchronizationPoint(const std::wstring& label, const VariableLengthData&) noexcept override {
    announced_.insert(label);
  }
  void federationSynchronized(const std::wstring& label, const FederateHandleSet&) noexcept override {
    synchronized_.insert(label);
  }
  void timeRegulationEnabled(const LogicalTime&) noexcept override { regulating_ = true; }
  void timeConstrainedEnabled(const LogicalTime&) noexcept override { constrained_ = true; }
  void timeAdvanceGrant(const LogicalTime&) noexcept override { granted_ = true; }

  RTIambassador& rti_;
  const Seat seat_;
  Workload& workload_;
  std::vector<ObjectInstanceHandle> objects_;
  std::set<std::wstring> announced_, synchronized_;
  unsigned step_ = 0, discovered_ = 0, received_ = 0;
  bool regulating_ = false, constrained_ = false, granted_ = false;
};

std::wstring widen(const std::string& text) { return std::wstring(text.begin(), text.end()); }

unsigned count(const char* text) { return static_cast<unsigned>(std::stoul(text)); }

}  // namespace

int main(int argc, char** argv) {
  const bool irregular = argc == 8 && argv[2] == std::string("irregular");
  if (argc != 7 && !irregular) {
    std::cerr << "usage: federate FOM [irregular] DESIGNATOR INDEX FEDERATES OBJECTS SECONDS\n";
    return 2;
  }
  try {
    char** const given = argv + argc - 5;
    const Seat seat{widen(argv[1]),  widen(given[0]), count(given[1]),
                    count(given[2]), count(given[3]), std::stod(given[4])};
    const auto rti = RTIambassadorFactory().createRTIambassador();
    std::unique_ptr<Workload> workload;
    if (irregular)
      workload = std::make_unique<Irregular>(*rti, seat);
    else
      workload = std::make_unique<Uniform>(*rti, seat);
    Federate federate(*rti, seat, *workload);
    federate.join();
    federate.run();
    return 0;
  } catch (const Exception& error) {
    std::wcerr << error.what() << std::endl;
  } catch (const std::exception& error) {
    std::cerr << error.what() << std::endl;
  }
  return 1;
}
