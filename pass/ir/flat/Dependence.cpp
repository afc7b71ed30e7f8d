#include "pass/ir/flat/Dependence.h"
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/breadth_first_search.hpp>
#include <boost/graph/filtered_graph.hpp>
#include <boost/graph/reverse_graph.hpp>

namespace checkdp {
namespace {

struct Use {
  bool IsWithinIteration, CarriesValue;
};

using UseGraph =
    boost::adjacency_list<boost::vecS, boost::vecS, boost::bidirectionalS,
                          boost::no_property, Use>;

struct EdgeFilter {
  const UseGraph *Uses = nullptr;
  Edges Kind = Edges::All;

  bool operator()(UseGraph::edge_descriptor E) const {
    return Kind == Edges::All ||
           (Kind == Edges::Values ? (*Uses)[E].CarriesValue
                                  : (*Uses)[E].IsWithinIteration);
  }
};

template <typename View>
NodeSet reachable(const View &G, const std::vector<NodeId> &Starts) {
  std::vector<boost::default_color_type> Colours(num_vertices(G));
  boost::queue<UseGraph::vertex_descriptor> Queue;
  boost::breadth_first_visit(G, Starts.begin(), Starts.end(), Queue,
                             boost::default_bfs_visitor(), Colours.data());
  NodeSet Result(Colours.size());
  for (size_t N = 0; N < Colours.size(); ++N)
    Result[N] = Colours[N] != boost::white_color;
  return Result;
}

} // namespace

struct Dependence::Graph {
  UseGraph Uses;

  auto view(Edges Kind) const {
    return boost::make_filtered_graph(Uses, EdgeFilter{&Uses, Kind});
  }
};

Dependence::Dependence(const FlatFunction &F)
    : F(F), G(new Graph{UseGraph(F.size())}) {
  for (NodeId N = 0; N < F.size(); ++N)
    for (NodeId In : F[N].Operands)
      boost::add_edge(In, N,
                      Use{!F[N].isLeaf(),
                          F[In].Type != Sort::Bool && F[N].Code != Op::Draw},
                      G->Uses);
}

Dependence::~Dependence() = default;

NodeSet Dependence::affectedBy(const std::vector<NodeId> &Sources,
                               Edges Kind) const {
  return reachable(G->view(Kind), Sources);
}

NodeSet Dependence::affecting(const std::vector<NodeId> &Sinks,
                              Edges Kind) const {
  auto View = G->view(Kind);
  return reachable(boost::make_reverse_graph(View), Sinks);
}

std::vector<NodeId> Dependence::usersOf(NodeId N) const {
  auto [Begin, End] = boost::adjacent_vertices(N, G->Uses);
  return {Begin, End};
}

NodeSet Dependence::moving(const Model &M) const {
  std::vector<NodeId> Sources;
  for (NodeId N = 0; N < num_vertices(G->Uses); ++N) {
    const Node &Leaf = F[N];
    if (Leaf.Code == Op::Unset ||
        (Leaf.Code == Op::Input && F.Inputs[Leaf.Id].IsPrivate) ||
        (Leaf.Code == Op::Draw &&
         M.Sites[Leaf.Id].Noise->Shift != ShiftRule::Fixed))
      Sources.push_back(N);
  }
  return affectedBy(Sources);
}

NodeSet Dependence::live() const {
  std::vector<NodeId> Sinks;
  for (NodeId N : F.stepsWithin(TopLevel))
    if (F[N].Type == Sort::None)
      Sinks.push_back(N);
  for (const FlatLoop &L : F.Loops) {
    Sinks.insert(Sinks.end(), {L.Entered, L.Again});
    for (std::optional<NodeId> N : {L.Progress, L.Done})
      if (N)
        Sinks.push_back(*N);
  }
  return affecting(Sinks);
}

} // namespace checkdp
