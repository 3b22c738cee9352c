using System.Globalization;
using System.Text.RegularExpressions;
using OilSlick.Domain;

namespace OilSlick.Detection.Fuzzy;

/// <summary>A rule file as words, numbers and marks, to be taken one by one. Layout, case, quotes and comments do not count.</summary>
internal sealed partial class RuleWords
{
    private readonly string file;
    private readonly List<(string Text, int Line)> words;
    private int next;

    public RuleWords(string file, byte[] bytes)
    {
        this.file = file;

        // Editors and the thesis's own tables bring byte order marks, other line ends, and dashes for minus signs.
        using var reader = new StreamReader(new MemoryStream(bytes));
        var lines = reader.ReadToEnd().Replace('\u2212', '-').Replace('\u2013', '-').ToLowerInvariant()
            .Split(["\r\n", "\r", "\n"], default);
        words = [.. lines.SelectMany((line, i) => Word().Matches(line.Split('#')[0]).Select(match => (match.Value, i + 1)))];
    }

    public bool IsAtEnd => next == words.Count;

    public bool TakeIf(string word)
    {
        var isThere = !IsAtEnd && words[next].Text == word;
        next += isThere ? 1 : 0;
        return isThere;
    }

    /// <param name="wanted">What should come, for the message if nothing does.</param>
    public string Take(string wanted) => IsAtEnd ? throw Fault($"the file ends where {wanted} should follow.") : words[next++].Text;

    public void Expect(string mark, string hint = "")
    {
        if (Take($"\"{mark}\"") is var word && word != mark)
        {
            throw Fault($"\"{mark}\" should stand where \"{word}\" does.{hint}");
        }
    }

    public double Number()
    {
        var word = Take("a number");
        return double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
            ? number
            : throw Fault($"a number should stand where \"{word}\" does.");
    }

    /// <summary>At the line of the word that was taken last.</summary>
    public InputException Fault(string problem) => new(file, next > 0 ? $"line {words[next - 1].Line}: {problem}" : problem);

    [GeneratedRegex(@"[\w.+-]{1,60}|[^\s""'\u2018\u2019\u201c\u201d]")]
    private static partial Regex Word();
}
