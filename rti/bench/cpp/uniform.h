// The uniform workload. rti/bench/workload.py describes its payloads.
#pragma once

#include <algorithm>
#include <array>
#include <cstring>

#include "workload.h"

class Uniform : public Workload {
 public:
  Uniform(rti1516e::RTIambassador& rti, const Seat& seat)
      : rti_(rti), seat_(seat), lastStepOf_(seat.federates * seat.objects) {}

  rti1516e::ObjectClassHandle declare() override {
    const auto source = rti_.getObjectClassHandle(L"HLAobjectRoot.Source");
    attribute_ = rti_.getAttributeHandle(source, L"Payload");
    rti_.publishObjectClassAttributes(source, {attribute_});
    rti_.subscribeObjectClassAttributes(source, {attribute_});
    return source;
  }

  unsigned send(const std::vector<rti1516e::ObjectInstanceHandle>& objects, unsigned step,
                const rti1516e::LogicalTime& time) override {
    step_ = step;
    right_ = wrong_ = 0;
    const rti1516e::VariableLengthData tag;
    rti1516e::AttributeHandleValueMap values;
    for (unsigned object = 0; object < seat_.objects; ++object) {
      const Payload payload = makePayload(seat_.index * seat_.objects + object, phase);
      values[attribute_].setData(payload.data(), payload.size());
      rti_.updateAttributeValues(objects[object], values, tag, time);
    }
    return seat_.objects;
  }

  void reflect(const rti1516e::AttributeHandleValueMap& values) override { ++(accept(values) ? right_ : wrong_); }
  void receive(rti1516e::InteractionClassHandle, const rti1516e::ParameterHandleValueMap&) override { ++wrong_; }
  bool complete() const override { return wrong_ == 0 && right_ == (seat_.federates - 1) * seat_.objects; }

 private:
  using Payload = std::array<unsigned char, 512>;
  enum { stepOffset = 504, phaseOffset = 508 };

  Payload makePayload(std::uint32_t source, std::uint32_t named) const {
    Payload payload;
    payload.fill(static_cast<unsigned char>(source % 251));
    putNumber(&payload[0], source);
    putNumber(&payload[stepOffset], step_);
    putNumber(&payload[phaseOffset], source == 0 ? named : 0);
    return payload;
  }

  bool accept(const rti1516e::AttributeHandleValueMap& values) {
    const auto found = values.find(attribute_);
    if (found == values.end() || found->second.size() != sizeof(Payload)) return false;
    const auto* data = static_cast<const unsigned char*>(found->second.data());
    const auto source = getNumber<std::uint32_t>(data), named = getNumber<std::uint32_t>(data + phaseOffset);
    if (source >= lastStepOf_.size() || source / seat_.objects == seat_.index) return false;
    if (lastStepOf_[source] == step_ || named > last) return false;
    if (std::memcmp(data, makePayload(source, named).data(), sizeof(Payload)) != 0) return false;
    lastStepOf_[source] = step_;
    phase = std::max(phase, static_cast<Phase>(named));
    return true;
  }

  rti1516e::RTIambassador& rti_;
  const Seat seat_;
  rti1516e::AttributeHandle attribute_;
  std::vector<std::uint32_t> lastStepOf_;
  std::uint32_t step_ = 0, right_ = 0, wrong_ = 0;
};
