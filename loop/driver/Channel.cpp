#include "loop/driver/Channel.h"
#include "loop/driver/Wire.h"
#include "llvm/Support/Errno.h"
#include <sys/socket.h>

namespace checkdp {

using llvm::sys::RetryAfterSignal;

void Channel::send(const Message &M) const {
  std::string Payload, Frame;
  wire::write(Payload, M);
  wire::write(Frame, Payload.size());
  Frame += Payload;
  for (std::string_view Left = Frame; !Left.empty();) {
    ssize_t Sent = RetryAfterSignal(-1, ::send, Socket, Left.data(),
                                    Left.size(), MSG_NOSIGNAL);
    if (Sent < 0)
      return;
    Left.remove_prefix(Sent);
  }
}

bool Channel::fill() {
  char Buffer[1 << 16];
  ssize_t Count =
      RetryAfterSignal(-1, ::recv, Socket, &Buffer[0], sizeof Buffer, 0);
  if (Count > 0)
    Pending.append(Buffer, Count);
  return Count > 0;
}

std::optional<Message> Channel::take() {
  if (Pending.size() < sizeof(size_t))
    return std::nullopt;
  std::string_view Bytes = Pending;
  auto Size = wire::read<size_t>(Bytes);
  if (Bytes.size() < Size)
    return std::nullopt;
  auto M = wire::read<Message>(Bytes);
  Pending.erase(0, sizeof Size + Size);
  return M;
}

std::optional<Message> Channel::receive() {
  do {
    if (std::optional<Message> M = take())
      return M;
  } while (fill());
  return std::nullopt;
}

} // namespace checkdp
