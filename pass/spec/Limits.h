// The limits on a specification that is read from IR. One that passes them is
// taken to be damaged.

#ifndef CHECKDP_PASS_SPEC_LIMITS_H
#define CHECKDP_PASS_SPEC_LIMITS_H

namespace checkdp {

/// The JSON parser recurses. What checkdp writes nests only a few levels deep.
inline constexpr int MaxJSONDepth = 32;
/// Types within types. The lowering walks them by recursion.
inline constexpr unsigned MaxTypeLevels = 256;

} // namespace checkdp

#endif
