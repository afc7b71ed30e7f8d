// The paper's GenerateTemplate: for each draw, the conditions that its shift
// may branch on and the terms that it may add up, from the dependency graph.

#ifndef CHECKDP_PASS_TEMPLATES_GENERATE_H
#define CHECKDP_PASS_TEMPLATES_GENERATE_H

#include "pass/normalize/flat/FlatModel.h"
#include "pass/templates/Holes.h"

namespace checkdp {

struct GeneratedTemplates {
  Templates Shapes;
  HoleLayout Layout;
};

GeneratedTemplates generateTemplates(const FlatModel &Source,
                                     const TemplateLevel &Level);

} // namespace checkdp

#endif
