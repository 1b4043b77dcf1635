using System.Text.RegularExpressions;
using MapperGen.Generator.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace MapperGen.Generator.Reading;

/// <summary>
/// Cuts the text between an interpolated string's holes into runs that stand in the source as they read, and the escapes between them.
/// </summary>
internal static class InterpolatedText
{
    private const string Doubled = @"(?<doubled>\{\{|\}\}|"""")";

    public static IEnumerable<LiteralPiece> PiecesOf(InterpolatedStringTextSyntax text, SyntaxToken opening)
    {
        var token = text.TextToken;
        var path = text.SyntaxTree.FilePath;
        if (opening.Text.Contains("\"\"\""))
        {
            // Each line of a raw string has lost only its indentation. If that does not hold, the caller finds that the pieces do not add
            // up.
            return Lines(token.Text)
                .Zip(Lines(token.ValueText), (written, read) =>
                    Plain(path, token.SpanStart + written.Index + written.Length - read.Length, read.Value)
                );
        }

        var runs = opening.Text.Contains('@')
            ? Doubled + @"|[^{}""]+"
            : Doubled + @"|(?<escape>\\(u.{4}|U.{8}|x[\da-fA-F]{1,4}|.))|[^{}\\]+";
        return Regex.Matches(token.Text, runs).Cast<Match>().Select(run => PieceOf(run, path, token.SpanStart + run.Index));
    }

    private static LiteralPiece PieceOf(Match run, string path, int start)
    {
        var position = new Position(path, new TextSpan(start, run.Length));
        if (run.Groups["doubled"].Success)
        {
            return new LiteralPiece(position, run.Value.Substring(1), Code: null);
        }

        if (run.Groups["escape"].Success)
        {
            return new LiteralPiece(position, SyntaxFactory.ParseToken($"\"{run.Value}\"").ValueText, Code: null);
        }

        return Plain(path, start, run.Value);
    }

    private static IEnumerable<Match> Lines(string text) => Regex.Matches(text, @"[^\n]*\n|[^\n]+").Cast<Match>();

    // It is placed like a literal with a quote on each side.
    private static LiteralPiece Plain(string path, int start, string value) =>
        new(new(path, new TextSpan(start - 1, value.Length + 2)), value, $"\"{value}\"");
}
