using Residua.Formats.Text;

namespace Residua.Formats.Models;

/// <summary>Reads the sums of an LP file, and hands their terms to the draft.</summary>
internal sealed class LpTerms(LineReader lines, LpLexer lexer, ModelDraft draft)
{
    private int row;
    private bool mayEndStatement;

    /// <summary>The numbers of the last sum that multiply no variable; null if it had none.</summary>
    public double? Constant { get; private set; }

    public bool HasVariables { get; private set; }

    /// <summary>The line of the last constant, which the lexer may have left since.</summary>
    public long ConstantLine { get; private set; }

    private bool AtSign => lexer.Token is LpToken.Plus or LpToken.Minus;

    /// <summary>
    /// Reads a sum, which may be empty. If it can be the end of its statement, a section or a row may follow it.
    /// </summary>
    public void ReadSum(int row, bool mayEndStatement)
    {
        (this.row, this.mayEndStatement, Constant, HasVariables) = (row, mayEndStatement, null, false);
        if (AtSign || lexer.Token is LpToken.Number or LpToken.Name or LpToken.Open)
        {
            do
            {
                ReadTerm(inBracket: false, scale: 1);
            }
            while (AtSign);
        }
    }

    /// <summary>Reads the signs of a number, and stops on the number itself.</summary>
    public double ReadNumber(string expected)
    {
        double sign = ReadSigns();
        return lexer.Token == LpToken.Number ? (sign * lexer.Value) + 0.0 : throw lexer.Expected(expected);
    }

    private double ReadSigns()
    {
        double sign = 1;
        for (; AtSign; lexer.Next())
        {
            sign = lexer.Token == LpToken.Minus ? -sign : sign;
        }
        return sign;
    }

    private void ReadTerm(bool inBracket, double scale)
    {
        double coefficient = scale * ReadSigns();
        bool hasNumber = lexer.Token == LpToken.Number;
        long line = lines.Number;
        if (hasNumber)
        {
            coefficient *= lexer.Value;
            lexer.Next(mayEndStatement && !inBracket ? LpPlace.MaybeOver : LpPlace.Inside);
            if (lexer.Token == LpToken.Times)
            {
                hasNumber = false;
                lexer.Next();
            }
        }

        if (lexer.Token == LpToken.Name)
        {
            ReadVariables(coefficient, inBracket);
        }
        else if (lexer.Token == LpToken.Open && !inBracket)
        {
            ReadBracket(coefficient);
        }
        else
        {
            Constant = hasNumber && !inBracket ? (Constant ?? 0) + coefficient : throw lexer.Expected("a variable");
            ConstantLine = line;
        }
    }

    private void ReadVariables(double coefficient, bool inBracket)
    {
        LpPlace after = mayEndStatement && !inBracket ? LpPlace.AfterTerm : LpPlace.Inside;
        int first = ReadColumn();
        draft.RequireFinite(coefficient, first);
        HasVariables = true;
        lexer.Next(after);

        // Early versions of SCIP write a product with no star.
        bool isBareProduct = inBracket && lexer.Token == LpToken.Name;
        if (lexer.Token is not (LpToken.Times or LpToken.Power) && !isBareProduct)
        {
            draft.Add(row, first, inBracket ? throw lexer.Expected("^ 2 or * in a quadratic term") : coefficient);
            return;
        }

        bool isProduct = lexer.Token != LpToken.Power;
        if (!isBareProduct)
        {
            lexer.Next();
        }
        int second = isProduct ? ReadColumn() : lexer.IsTwo ? first : throw lexer.Expected("the power 2");
        draft.Quadratics.Add(row, first, second, coefficient);
        lexer.Next(after);
    }

    private int ReadColumn()
    {
        int column = lexer.Column();
        draft.Columns[column].IsInSum = true;
        return column;
    }

    private void ReadBracket(double scale)
    {
        int before = draft.Quadratics.TermsOf(row).Length;
        lexer.Next();
        while (lexer.Token != LpToken.Close)
        {
            ReadTerm(inBracket: true, scale);
            if (!AtSign && lexer.Token != LpToken.Close)
            {
                throw lexer.Expected("+, - or ]");
            }
        }

        LpPlace after = mayEndStatement ? LpPlace.AfterTerm : LpPlace.Inside;
        lexer.Next(after);
        if (lexer.Token == LpToken.Slash)
        {
            lexer.Next();
            if (!lexer.IsTwo)
            {
                throw lexer.Expected("2 after ] /");
            }
            foreach (ref (int First, int Second, double Coefficient) term in draft.Quadratics.TermsOf(row)[before..])
            {
                term.Coefficient /= 2;
            }
            lexer.Next(after);
        }
        else if (row == ModelDraft.Objective && draft.Quadratics.TermsOf(row).Length > before && draft.IsFirst("bracket"))
        {
            draft.Warn("the quadratic part of the objective has no / 2 and is read as written; solvers differ on whether to halve it");
        }
    }
}
