//! Files and text, as a tool meets them.

use trammel_geometry::{Access, FileError, Folder, Job, Place, decode, doubt_about_encoding, text};

#[test]
fn every_encoding_gives_the_same_text() {
    for source in ["PRINT \"部材力の解析\"\nEND\n", "REM 角度\n", "; 再帰の最小単位\n"]
    {
        let utf16 = |order: fn(u16) -> [u8; 2], text: &str| {
            text.encode_utf16().flat_map(order).collect::<Vec<u8>>()
        };
        let forms = [
            format!("\u{FEFF}{}", source.replace('\n', "\r\n")).into_bytes(),
            source.replace('\n', "\r").into_bytes(),
            utf16(u16::to_le_bytes, &format!("\u{FEFF}{source}")),
            utf16(u16::to_be_bytes, source),
            encoding_rs::SHIFT_JIS.encode(source).0.into_owned(),
            encoding_rs::EUC_JP.encode(source).0.into_owned(),
        ];
        for form in forms {
            assert_eq!(decode(&form).unwrap(), source);
        }
    }
    for source in ["REM größe 30°\n", "y = x²\n", "PRINT \"café crème\"\n", "PRINT “done”\n"]
    {
        assert_eq!(decode(&encoding_rs::WINDOWS_1252.encode(source).0).unwrap(), source);
    }
}

#[test]
fn another_encoding_is_named_and_not_misread_silently() {
    let doubt = |encoding: &'static encoding_rs::Encoding, source| {
        doubt_about_encoding(&encoding.encode(source).0).map(|warning| warning.to_string())
    };
    for (encoding, source) in [
        (encoding_rs::WINDOWS_1251, "REM Расчёт усилий в стержнях фермы"),
        (encoding_rs::EUC_KR, "REM 트러스의 부재력을 계산한다"),
        (encoding_rs::GBK, "REM 计算这个桁架的杆件内力"),
    ] {
        let warning = doubt(encoding, source).unwrap();
        assert!(warning.starts_with("1:5") && warning.contains(encoding.name()), "{warning}");
    }
    for encoding in [encoding_rs::SHIFT_JIS, encoding_rs::EUC_JP, encoding_rs::UTF_8] {
        assert_eq!(doubt(encoding, "REM トラスの部材力を計算する"), None);
    }
}

#[test]
fn what_is_not_text_is_refused_with_its_line() {
    let error = decode(b"a line of ordinary text\nand then\0 a zero").unwrap_err();
    assert!(error.to_string().starts_with("line 2, column 9"), "{error}");
}

#[test]
fn a_folder_keeps_a_script_inside() {
    let outer = tempfile::tempdir().unwrap();
    let inner = outer.path().join("inner");
    std::fs::create_dir(&inner).unwrap();
    let folder = Folder::new(&inner, Access::Write);
    folder.write("note.txt", b"kept").unwrap();
    assert_eq!(folder.read_text("./note.txt").unwrap(), "kept");

    let absolute = outer.path().join("out.txt");
    for name in ["../out.txt", absolute.to_str().unwrap()] {
        assert!(matches!(folder.write(name, b""), Err(FileError::Outside)));
    }
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink(outer.path(), inner.join("link")).unwrap();
        assert!(matches!(folder.write("link/out.txt", b""), Err(FileError::Outside)));
    }
    assert!(!absolute.exists());
    assert!(matches!(
        Folder::new(&inner, Access::Read).write("note.txt", b""),
        Err(FileError::ReadOnly)
    ));
}

#[test]
fn columns_count_characters() {
    let source = "A=1\nB=\"角\"+C";
    let place = Place::new(source, source.len() - 1..source.len() + 5);
    assert_eq!((place.line, place.column, &source[place.bytes]), (2, 7, "C"));
}

#[test]
fn text_reads_as_people_write_it() {
    assert_eq!("Ｘ＝（１−２）".chars().map(text::plain).collect::<String>(), "X=(1-2)");
    assert_eq!(text::suggest("widht", ["height", "width"]), Some("width"));
    assert_eq!(text::suggest("q", ["x", "y"]), None);
    assert_eq!(
        [0.1 + 0.2, -0.0, 1234567.0, 2.5e-9].map(|n| text::number(n, 6)),
        ["0.3", "0", "1234570", "2.5e-9"]
    );
    assert_eq!(text::listed(&["a", "b", "c"]), "a, b and c");
}

#[test]
fn a_job_sorts_in_parts_until_it_is_cancelled() {
    let mut numbers: Vec<u64> = (0..200_003).map(|n| n * 7919 % 200_003).collect();
    let job = Job::default();
    job.sort_by(&mut numbers, Ord::cmp).unwrap();
    assert!(numbers.iter().copied().eq(0..200_003));
    job.cancel();
    assert!(job.sort_by(&mut numbers, Ord::cmp).is_err());
}
