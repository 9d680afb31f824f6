// The irregular workload. rti/bench/irregular.py describes it and writes its draws.
// Values are encoded by hand, which is quicker than with the API's encoder classes.
#pragma once

#include <cstring>
#include <fstream>
#include <map>
#include <sstream>
#include <stdexcept>

#include "workload.h"

class Irregular : public Workload {
 public:
  Irregular(rti1516e::RTIambassador& rti, const Seat& seat) : rti_(rti), leads_(seat.index == 0) {
    std::ifstream file("draws.txt");
    std::string line;
    if (!std::getline(file, line)) throw std::runtime_error("cannot read draws.txt");
    own_.resize(std::stoul(line));
    expected_.resize(own_.size());
    while (std::getline(file, line)) {
      std::istringstream words(line);
      unsigned step, federate;
      Send send;
      words >> step >> federate >> send.object;
      for (std::string name; words >> name;) send.values.push_back(readValue(name, words));
      if (federate == seat.index)
        own_.at(step).push_back(send);
      else
        for (const Value& value : send.values) expected_.at(step).add(value);
    }
  }

  rti1516e::ObjectClassHandle declare() override {
    const auto vehicle = rti_.getObjectClassHandle(L"HLAobjectRoot.Vehicle");
    rti1516e::AttributeHandleSet all;
    for (const Name name : {position, velocity, fuel, callsign}) {
      attributes_[name] = rti_.getAttributeHandle(vehicle, spelling(name));
      attributeNames_[attributes_[name]] = name;
      all.insert(attributes_[name]);
    }
    rti_.publishObjectClassAttributes(vehicle, all);
    rti_.subscribeObjectClassAttributes(vehicle, all);
    message_ = rti_.getInteractionClassHandle(L"HLAinteractionRoot.Message");
    nextPhase_ = rti_.getInteractionClassHandle(L"HLAinteractionRoot.Phase");
    next_ = rti_.getParameterHandle(nextPhase_, L"Next");
    for (const Name name : {position, text}) {
      parameters_[name] = rti_.getParameterHandle(message_, spelling(name));
      parameterNames_[parameters_[name]] = name;
    }
    for (const auto& interaction : {message_, nextPhase_}) {
      rti_.publishInteractionClass(interaction);
      rti_.subscribeInteractionClass(interaction);
    }
    return vehicle;
  }

  unsigned send(const std::vector<rti1516e::ObjectInstanceHandle>& objects, unsigned step,
                const rti1516e::LogicalTime& time) override {
    step_ = step % own_.size();
    received_ = Totals();
    const rti1516e::VariableLengthData tag;
    const bool announces = leads_ && announced_ != phase;
    const auto next = static_cast<unsigned char>(phase);
    if (announces) rti_.sendInteraction(nextPhase_, {{next_, rti1516e::VariableLengthData(&next, 1)}}, tag, time);
    announced_ = phase;
    for (const Send& send : own_[step_]) {
      if (send.object < 0)
        rti_.sendInteraction(message_, encodeAll(send, parameters_), tag, time);
      else
        rti_.updateAttributeValues(objects[send.object], encodeAll(send, attributes_), tag, time);
    }
    return static_cast<unsigned>(own_[step_].size()) + announces;
  }

  void reflect(const rti1516e::AttributeHandleValueMap& values) override { decodeAll(values, attributeNames_); }

  void receive(rti1516e::InteractionClassHandle kind, const rti1516e::ParameterHandleValueMap& values) override {
    if (kind == message_)
      decodeAll(values, parameterNames_);
    else
      phase = static_cast<Phase>(*static_cast<const unsigned char*>(values.at(next_).data()));
  }

  bool complete() const override {
    return received_.values == expected_[step_].values && received_.sum == expected_[step_].sum;
  }

 private:
  enum Name { position, velocity, fuel, callsign, text, names };

  struct Value {
    Name name;
    double numbers[3];
    std::wstring letters;
  };
  struct Send {
    int object;
    std::vector<Value> values;
  };
  // Sums, because RTIs may order equal timestamps as they like.
  struct Totals {
    unsigned values = 0;
    double sum = 0;

    void add(const Value& value) {
      ++values;
      for (unsigned place = 0; place < countOf(value.name); ++place) sum += value.numbers[place] * (1 + value.name);
      for (const wchar_t letter : value.letters) sum += letter;
    }
  };

  static std::wstring spelling(Name name) {
    static const wchar_t* const spellings[names] = {L"Position", L"Velocity", L"Fuel", L"Callsign", L"Text"};
    return spellings[name];
  }

  static unsigned countOf(Name name) { return name < fuel ? 3 : name == fuel ? 1 : 0; }

  static Value readValue(const std::string& word, std::istream& words) {
    Value value{position, {}, {}};
    while (value.name != text && spelling(value.name) != std::wstring(word.begin(), word.end()))
      value.name = static_cast<Name>(value.name + 1);
    for (unsigned place = 0; place < countOf(value.name); ++place) words >> value.numbers[place];
    std::string letters;
    if (countOf(value.name) == 0) words >> letters;
    value.letters.assign(letters.begin(), letters.end());
    return value;
  }

  template <typename Handle>
  static std::map<Handle, rti1516e::VariableLengthData> encodeAll(const Send& send, const Handle (&handles)[names]) {
    std::map<Handle, rti1516e::VariableLengthData> encoded;
    for (const Value& value : send.values) {
      unsigned char bytes[128], *end = bytes;
      for (unsigned place = 0; place < countOf(value.name); ++place, end += 8) {
        std::uint64_t bits;
        std::memcpy(&bits, &value.numbers[place], 8);
        putNumber(end, bits);
      }
      if (countOf(value.name) == 0) {
        putNumber(end, static_cast<std::uint32_t>(value.letters.size()));
        end += 4;
        for (const wchar_t letter : value.letters) {
          putNumber(end, static_cast<std::uint16_t>(letter));
          end += 2;
        }
      }
      encoded[handles[value.name]].setData(bytes, end - bytes);
    }
    return encoded;
  }

  // A value of the wrong size is left out, and so is missed when the step is checked.
  template <typename Handle>
  void decodeAll(const std::map<Handle, rti1516e::VariableLengthData>& encoded, const std::map<Handle, Name>& known) {
    for (const auto& entry : encoded) {
      Value value{known.at(entry.first), {}, {}};
      const auto* bytes = static_cast<const unsigned char*>(entry.second.data());
      const std::size_t size = entry.second.size(), count = countOf(value.name);
      if (count ? size != 8 * count : size < 4 || size != 4 + 2 * std::size_t{getNumber<std::uint32_t>(bytes)}) continue;
      for (unsigned place = 0; place < count; ++place) {
        const auto bits = getNumber<std::uint64_t>(bytes + 8 * place);
        std::memcpy(&value.numbers[place], &bits, 8);
      }
      for (std::size_t at = 4; count == 0 && at < size; at += 2) value.letters += getNumber<std::uint16_t>(bytes + at);
      received_.add(value);
    }
  }

  rti1516e::RTIambassador& rti_;
  const bool leads_;
  std::vector<std::vector<Send>> own_;
  std::vector<Totals> expected_;
  Totals received_;
  std::size_t step_ = 0;
  Phase announced_ = warming;
  rti1516e::InteractionClassHandle message_, nextPhase_;
  rti1516e::AttributeHandle attributes_[names];
  rti1516e::ParameterHandle parameters_[names], next_;
  std::map<rti1516e::AttributeHandle, Name> attributeNames_;
  std::map<rti1516e::ParameterHandle, Name> parameterNames_;
};
