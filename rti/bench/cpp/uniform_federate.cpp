// The lockstep workload of `rti bench`, for any RTI with the IEEE 1516-2010 C++ API.
// rti/bench/workload.py describes the payloads and the phases; docs/performance.md says how to compile this.
//
// Usage: lockstep_federate FOM DESIGNATOR INDEX FEDERATES OBJECTS SECONDS

#include <RTI/NullFederateAmbassador.h>
#include <RTI/RTI1516.h>
#include <RTI/time/HLAfloat64Interval.h>
#include <RTI/time/HLAfloat64Time.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cstdint>
#include <cstring>
#include <iostream>
#include <set>
#include <stdexcept>
#include <string>
#include <thread>
#include <vector>

namespace {

using namespace rti1516e;
using Clock = std::chrono::steady_clock;
using Payload = std::array<unsigned char, 512>;

enum Phase { warming, timed, last };

constexpr std::size_t stepOffset = 504, phaseOffset = 508;
constexpr double warmingShare = 0.25, connectSeconds = 30;
constexpr unsigned warmingSteps = 3;
const std::wstring federation = L"Bench";

struct Seat {
  std::wstring fom, designator;
  unsigned index, federates, objects;
  double seconds;
};

double secondsBetween(Clock::time_point start, Clock::time_point end) {
  return std::chrono::duration<double>(end - start).count();
}

void putNumber(unsigned char* place, std::uint32_t number) {
  for (int byte = 0; byte < 4; ++byte) place[byte] = static_cast<unsigned char>(number >> (24 - 8 * byte));
}

std::uint32_t getNumber(const unsigned char* place) {
  std::uint32_t number = 0;
  for (int byte = 0; byte < 4; ++byte) number = number << 8 | place[byte];
  return number;
}

Payload makePayload(unsigned source, unsigned step, unsigned phase) {
  Payload payload;
  payload.fill(static_cast<unsigned char>(source % 251));
  putNumber(&payload[0], source);
  putNumber(&payload[stepOffset], step);
  putNumber(&payload[phaseOffset], source == 0 ? phase : 0);
  return payload;
}

class Federate : public NullFederateAmbassador {
 public:
  Federate(RTIambassador& rti, const Seat& seat)
      : rti_(rti), seat_(seat), lastStepOf_(seat.federates * seat.objects) {}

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

    const ObjectClassHandle source = rti_.getObjectClassHandle(L"HLAobjectRoot.Source");
    attribute_ = rti_.getAttributeHandle(source, L"Payload");
    rti_.publishObjectClassAttributes(source, {attribute_});
    rti_.subscribeObjectClassAttributes(source, {attribute_});
    while (objects_.size() < seat_.objects) objects_.push_back(rti_.registerObjectInstance(source));
    // Whoever has discovered every object knows that every federate has joined.
    waitUntil([&] { return discovered_ == updatesPerStep(); });
    synchronize(L"ready");
  }

  void run() {
    unsigned long steps = 0, updates = 0;
    Clock::time_point now = Clock::now(), warmingSince = now, timedSince = now;
    while (phase_ != last) {
      ++step_;
      if (seat_.index == 0 && phase_ == timed && secondsBetween(timedSince, now) >= seat_.seconds)
        phase_ = last;
      else if (seat_.index == 0 && step_ > warmingSteps &&
               secondsBetween(warmingSince, now) >= seat_.seconds * warmingShare)
        phase_ = timed;
      exchange();
      now = Clock::now();
      if (phase_ == warming) {
        timedSince = now;
      } else {
        ++steps;
        updates += received_;
      }
      if (step_ == 1) warmingSince = now;
    }
    synchronize(L"done");
    rti_.resignFederationExecution(CANCEL_THEN_DELETE_THEN_DIVEST);
    rti_.disconnect();
    std::cout << R"({"report": {"steps": )" << steps << R"(, "updates": )" << updates << R"(, "seconds": )"
              << secondsBetween(timedSince, now) << "}}" << std::endl;
  }

 private:
  unsigned updatesPerStep() const { return (seat_.federates - 1) * seat_.objects; }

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

  void exchange() {
    const HLAfloat64Time time(step_);
    const VariableLengthData tag;
    AttributeHandleValueMap values;
    for (unsigned object = 0; object < seat_.objects; ++object) {
      const Payload payload = makePayload(seat_.index * seat_.objects + object, step_, phase_);
      values[attribute_].setData(payload.data(), payload.size());
      rti_.updateAttributeValues(objects_[object], values, tag, time);
    }
    received_ = wrong_ = 0;
    granted_ = false;
    rti_.timeAdvanceRequest(time);
    waitUntil([&] { return granted_; });
    if (wrong_ != 0 || received_ != updatesPerStep())
      throw std::runtime_error("wrong delivery at step " + std::to_string(step_) + ": of " +
                               std::to_string(updatesPerStep()) + " updates " + std::to_string(received_) +
                               " were right; " + std::to_string(wrong_) + " repeated or damaged");
  }

  bool accept(const AttributeHandleValueMap& values) {
    const auto found = values.find(attribute_);
    if (found == values.end() || found->second.size() != sizeof(Payload)) return false;
    const auto* data = static_cast<const unsigned char*>(found->second.data());
    const unsigned source = getNumber(data), phase = getNumber(data + phaseOffset);
    if (source >= lastStepOf_.size() || source / seat_.objects == seat_.index) return false;
    if (lastStepOf_[source] == step_ || phase > last) return false;
    if (std::memcmp(data, makePayload(source, step_, phase).data(), sizeof(Payload)) != 0) return false;
    lastStepOf_[source] = step_;
    phase_ = std::max(phase_, static_cast<Phase>(phase));
    return true;
  }

  void reflect(const AttributeHandleValueMap& values, OrderType order) {
    ++(order == TIMESTAMP && accept(values) ? received_ : wrong_);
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
  AttributeHandle attribute_;
  std::vector<ObjectInstanceHandle> objects_;
  std::vector<unsigned> lastStepOf_;
  std::set<std::wstring> announced_, synchronized_;
  Phase phase_ = warming;
  unsigned step_ = 0, discovered_ = 0, received_ = 0, wrong_ = 0;
  bool regulating_ = false, constrained_ = false, granted_ = false;
};

std::wstring widen(const std::string& text) { return std::wstring(text.begin(), text.end()); }

unsigned count(const char* text) { return static_cast<unsigned>(std::stoul(text)); }

}  // namespace

int main(int argc, char** argv) {
  if (argc != 7) {
    std::cerr << "usage: lockstep_federate FOM DESIGNATOR INDEX FEDERATES OBJECTS SECONDS\n";
    return 2;
  }
  try {
    const Seat seat{widen(argv[1]), widen(argv[2]), count(argv[3]),
                    count(argv[4]), count(argv[5]), std::stod(argv[6])};
    const auto rti = RTIambassadorFactory().createRTIambassador();
    Federate federate(*rti, seat);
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
