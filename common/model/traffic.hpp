#pragma once

#include <cstdint>

namespace hyperpack {

/// One rank's messages. The bytes leave out what MPI adds.
struct Traffic {
  std::int64_t messages_sent = 0;
  std::int64_t bytes_sent = 0;
  std::int64_t messages_received = 0;
  std::int64_t bytes_received = 0;

  Traffic since(const Traffic& earlier) const {
    return {messages_sent - earlier.messages_sent, bytes_sent - earlier.bytes_sent,
            messages_received - earlier.messages_received, bytes_received - earlier.bytes_received};
  }
};

}  // namespace hyperpack
