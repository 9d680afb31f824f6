// What the stepping federate needs of a workload. rti/bench/workload.py describes the phases.
#pragma once

#include <RTI/RTI1516.h>

#include <cstdint>
#include <string>
#include <vector>

enum Phase { warming, timed, last };

struct Seat {
  std::wstring fom, designator;
  unsigned index, federates, objects;
  double seconds;
};

class Workload {
 public:
  virtual ~Workload() = default;
  // Publishes and subscribes, and returns the class of the federate's objects.
  virtual rti1516e::ObjectClassHandle declare() = 0;
  // Sends one step's traffic, and returns how many messages that was.
  virtual unsigned send(const std::vector<rti1516e::ObjectInstanceHandle>&, unsigned step, const rti1516e::LogicalTime&) = 0;
  virtual void reflect(const rti1516e::AttributeHandleValueMap&) = 0;
  virtual void receive(rti1516e::InteractionClassHandle, const rti1516e::ParameterHandleValueMap&) = 0;
  // Whether exactly what the others sent in this step has come.
  virtual bool complete() const = 0;

  Phase phase = warming;
};

template <typename Number>
void putNumber(unsigned char* place, Number number) {
  for (unsigned byte = sizeof number; byte-- > 0; number >>= 8) place[byte] = static_cast<unsigned char>(number);
}

template <typename Number>
Number getNumber(const unsigned char* place) {
  Number number = 0;
  for (unsigned byte = 0; byte < sizeof number; ++byte) number = static_cast<Number>(number << 8 | place[byte]);
  return number;
}
