// An open-drain line with a pull-up, whose edges take time.
#ifndef VKCOSIM_SYSTEMC_LINE_HPP
#define VKCOSIM_SYSTEMC_LINE_HPP

#include <algorithm>
#include <string>
#include <systemc>
#include <vector>

namespace vkcosim {

// A process pulls the line by writing '0' and releases it by writing anything else. It reads '0'
// or '1', as an input with hysteresis would: `rise` and `fall` are the times from one threshold to
// the other (30 % and 70 % on I2C), and an edge counts when it reaches the far one. A pulse that
// turns back before that is never seen.
class line : public sc_core::sc_signal_resolved {
  public:
    explicit line(const char *name, const sc_core::sc_time &rise = sc_core::SC_ZERO_TIME,
                  const sc_core::sc_time &fall = sc_core::SC_ZERO_TIME)
        : sc_signal_resolved{name, sc_dt::SC_LOGIC_1}, rise_{rise}, fall_{fall},
          threshold_{(std::string{name} + "_threshold").c_str(), *this} {}

    void write(const sc_dt::sc_logic &value) override {
        const bool was_pulled = !pullers_.empty();
        const sc_core::sc_object *process = sc_core::sc_get_current_process_handle();
        pullers_.erase(std::remove(pullers_.begin(), pullers_.end(), process), pullers_.end());
        if (value == sc_dt::SC_LOGIC_0)
            pullers_.push_back(process);
        if (was_pulled == pullers_.empty())
            turn(was_pulled);
    }

    // Noise: the line reads '0' or '1' at once, whoever pulls it, until this is called with 'Z'.
    void disturb(const sc_dt::sc_logic &value) {
        noise_ = value;
        threshold_.refresh.notify(sc_core::SC_ZERO_TIME);
    }

    // The processes that pull it now. A null pointer stands for sc_main.
    const std::vector<const sc_core::sc_object *> &pullers() const {
        return pullers_;
    }

  private:
    struct threshold : sc_core::sc_module {
        SC_HAS_PROCESS(threshold);
        threshold(const sc_core::sc_module_name &, line &owner) : owner{owner} {
            SC_METHOD(cross);
            sensitive << reached << refresh;
            dont_initialize();
        }
        void cross() {
            owner.update_level();
        }
        line &owner;
        sc_core::sc_event reached, refresh;
    };

    void turn(bool rising) {
        const sc_core::sc_time &now = sc_core::sc_time_stamp();
        if (now >= arrival_ && high_ == rising) { // the last edge arrives at this very time
            high_ = !rising;
            threshold_.refresh.notify(sc_core::SC_ZERO_TIME);
        }
        const double covered = arrival_ > now ? 1 - (arrival_ - now) / (rising ? fall_ : rise_) : 1;
        arrival_ = now + (rising ? rise_ : fall_) * covered;
        threshold_.reached.cancel();
        threshold_.reached.notify(arrival_ - now);
    }

    void update_level() {
        if (sc_core::sc_time_stamp() >= arrival_)
            high_ = pullers_.empty();
        sc_signal_resolved::write(noise_.is_01() ? noise_ : sc_dt::sc_logic{high_});
    }

    const sc_core::sc_time rise_, fall_;
    bool high_ = true;
    sc_dt::sc_logic noise_ = sc_dt::SC_LOGIC_Z;
    sc_core::sc_time arrival_; // of the last edge at the far threshold
    std::vector<const sc_core::sc_object *> pullers_;
    threshold threshold_;
};

} // namespace vkcosim

#endif
