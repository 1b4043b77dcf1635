using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>Checks that a method's SQL does something with each of its parameters.</summary>
internal sealed class ParameterChecks(MapperScope scope, IMethodSymbol method)
{
    /// <summary>
    /// Makes sure that no wrapper's conditions get lost, at build time if the SQL never names it and else at run time, and that each out
    /// parameter gets a value.
    /// </summary>
    public IEnumerable<SqlPart> Guards(StatementScope statement)
    {
        foreach (var argument in statement.Arguments.All)
        {
            var parameter = ParameterOf(argument);
            if (argument.IsByReference && !statement.Outputs.Exists(output => output.Name == argument.Code))
            {
                scope.Report(
                    Rules.UnusableMethod,
                    Position.Of(method),
                    method.Name,
                    $"its ref or out parameter gets no value. Write #{{{argument.Name}, mode=OUT}} in a procedure call"
                );
            }
            else if (argument.IsWrapper && !statement.Wrappers.ContainsKey(argument))
            {
                scope.Report(Rules.UnusedWrapper, Position.Of(parameter), method.Name, argument.Name);
            }
            else if (argument.IsWrapper && !statement.Wrappers[argument])
            {
                yield return new NoConditionsGuardPart(argument.Code);
            }
        }
    }

    /// <summary>Reports the parameters that none of the method's statements uses.</summary>
    public void ReportUnused(List<StatementScope> statements, bool isInAttribute)
    {
        // The parameters of a method that the mapper inherits may be there for other mappers' statements.
        var canBeRemoved = method.ContainingType.SameAs(scope.Mapper) || (isInAttribute && scope.Project.Declares(method));
        if (statements.Count == 0 || !canBeRemoved)
        {
            return;
        }

        HashSet<string> used = [.. statements.SelectMany(statement => statement.Arguments.Used).Select(argument => argument.Code)];
        foreach (var argument in statements[0].Arguments.All)
        {
            if (argument.IsPage || argument.IsWrapper || used.Contains(argument.Code))
            {
                continue;
            }

            // A leading underscore says that it is unused on purpose. One without a name is still being typed.
            var parameter = ParameterOf(argument);
            if (!SourceReader.IsShardKey(parameter) && parameter.Name is [not '_', ..])
            {
                scope.Report(Rules.UnusedParameter, Position.Of(parameter), method.Name, argument.Name);
            }
        }
    }

    private IParameterSymbol ParameterOf(Argument argument) =>
        method.Parameters.First(candidate => CSharp.Name(candidate.Name) == argument.Code);
}
