<?xml version="1.0" encoding="UTF-8"?>
<!-- SPDX-License-Identifier: GPL-2.0 -->
<!-- The shapes that the examples of RFC 5810 appendices C and D assume. -->
<LFBLibrary xmlns="urn:ietf:params:xml:ns:forces:lfbmodel:1.1" provides="Appendix">
  <dataTypeDefs>
    <dataTypeDef>
      <name>U</name>
      <struct>
        <component componentID="1"><name>a</name><typeRef>uint16</typeRef></component>
        <component componentID="2"><name>b</name><optional/><typeRef>string</typeRef></component>
        <component componentID="3"><name>c</name><optional/><typeRef>uint16</typeRef></component>
      </struct>
    </dataTypeDef>
    <dataTypeDef>
      <name>J2</name>
      <struct>
        <component componentID="1"><name>j1</name><typeRef>uint32</typeRef></component>
        <component componentID="2"><name>j2</name><typeRef>uint32</typeRef></component>
      </struct>
    </dataTypeDef>
    <dataTypeDef>
      <name>TableX</name>
      <array>
        <struct>
          <component componentID="1"><name>x1</name><typeRef>uint32</typeRef></component>
          <component componentID="2"><name>x2</name><typeRef>uint32</typeRef></component>
        </struct>
        <contentKey contentKeyID="1"><contentKeyField>x1</contentKeyField></contentKey>
      </array>
    </dataTypeDef>
    <dataTypeDef>
      <name>A</name>
      <struct>
        <component componentID="1"><name>a1</name><typeRef>uint32</typeRef></component>
        <component componentID="2">
          <name>a2</name>
          <array><struct>
            <component componentID="1"><name>b1</name><typeRef>uint32</typeRef></component>
            <component componentID="2"><name>b2</name><typeRef>uint32</typeRef></component>
          </struct></array>
        </component>
      </struct>
    </dataTypeDef>
  </dataTypeDefs>
  <LFBClassDefs>
    <LFBClassDef LFBClassID="70012">
      <name>C</name>
      <version>1.0</version>
      <components>
        <component componentID="1">
          <name>S</name>
          <struct>
            <component componentID="1"><name>a</name><typeRef>uint16</typeRef></component>
            <component componentID="2"><name>b</name><typeRef>uint16</typeRef></component>
            <component componentID="3"><name>c</name><typeRef>uint16</typeRef></component>
          </struct>
        </component>
        <component componentID="2">
          <name>T</name>
          <struct>
            <component componentID="1"><name>a</name><typeRef>uint16</typeRef></component>
            <component componentID="2"><name>b</name><optional/><typeRef>uint16</typeRef></component>
            <component componentID="3"><name>c</name><optional/><typeRef>uint16</typeRef></component>
          </struct>
        </component>
        <component componentID="3"><name>U</name><typeRef>U</typeRef></component>
        <component componentID="4">
          <name>V</name>
          <struct>
            <component componentID="1"><name>x</name><typeRef>uint32</typeRef></component>
            <component componentID="2"><name>y</name><typeRef>uint32</typeRef></component>
            <component componentID="3"><name>z</name><array><typeRef>U</typeRef></array></component>
          </struct>
        </component>
      </components>
    </LFBClassDef>
    <LFBClassDef LFBClassID="70013">
      <name>D</name>
      <version>1.0</version>
      <components>
        <component componentID="1"><name>foo1</name><typeRef>uint32</typeRef></component>
        <component componentID="2"><name>foo2</name><typeRef>uint32</typeRef></component>
        <component componentID="3">
          <name>table1</name>
          <array>
            <struct>
              <component componentID="1"><name>t1</name><typeRef>uint32</typeRef></component>
              <component componentID="2"><name>t2</name><typeRef>uint32</typeRef></component>
            </struct>
            <contentKey contentKeyID="1"><contentKeyField>t2</contentKeyField></contentKey>
          </array>
        </component>
        <component componentID="4">
          <name>table2</name>
          <array>
            <typeRef>J2</typeRef>
            <contentKey contentKeyID="1">
              <contentKeyField>j1</contentKeyField>
              <contentKeyField>j2</contentKeyField>
            </contentKey>
          </array>
        </component>
        <component componentID="5">
          <name>table3</name>
          <array><struct>
            <component componentID="1"><name>someid</name><typeRef>uint32</typeRef></component>
            <component componentID="2"><name>name</name><typeRef>string</typeRef></component>
          </struct></array>
        </component>
        <component componentID="6">
          <name>table4</name>
          <array>
            <struct>
              <derivedFrom>J2</derivedFrom>
              <component componentID="3"><name>j3</name><typeRef>uint32</typeRef></component>
              <component componentID="4"><name>j4</name><typeRef>uint32</typeRef></component>
            </struct>
            <contentKey contentKeyID="1"><contentKeyField>j1</contentKeyField></contentKey>
          </array>
        </component>
        <component componentID="7">
          <name>table5</name>
          <array><struct>
            <component componentID="1"><name>p1</name><typeRef>uint32</typeRef></component>
            <component componentID="2"><name>p2</name><typeRef>TableX</typeRef></component>
          </struct></array>
        </component>
        <component componentID="8">
          <name>table6</name>
          <array><struct>
            <component componentID="1"><name>p1</name><typeRef>uint32</typeRef></component>
            <component componentID="2"><name>p2</name><array><typeRef>A</typeRef></array></component>
          </struct></array>
        </component>
      </components>
    </LFBClassDef>
  </LFBClassDefs>
</LFBLibrary>
